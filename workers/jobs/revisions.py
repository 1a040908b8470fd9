"""What changed since the last job of a series: failures, fixes and questions."""

from typing import Any

from pydantic import BaseModel, ConfigDict

PREVIOUS = "previous.json"  # the earlier job's results, where the child finds them
CHANGES = "changes.json"
_LISTED = 50

Json = dict[str, Any]


class Changed(BaseModel):
    """A member, or a check of the whole structure. A status is null where it did not exist."""

    label: str
    global_id: str | None
    check: str
    was: str | None
    status: str | None
    utilisation: float | None


class Asked(BaseModel):
    """A question. Its answers are in results.json, under the same id."""

    id: str
    kind: str
    text: str


class Changes(BaseModel):
    """Since the last job of the series that was done. Each list holds at most 50."""

    model_config = ConfigDict(use_attribute_docstrings=True)

    previous_id: str
    counts: dict[str, int]
    """How many there are of each kind of change."""
    newly_failing: list[Changed]
    fixed: list[Changed]
    """What failed, and now passes."""
    new_questions: list[Asked]


def changes_between(before: Json, after: Json) -> dict[str, list[Json]]:
    """From two results.json. Only a pass counts as fixed."""
    from workers.reports.diff import Change, Kind, Results, compare

    def described(change: Change) -> Json:
        latest = change.after or change.before
        assert latest is not None
        return {
            "label": latest.label,
            "global_id": latest.global_id,
            "check": latest.check,
            "was": change.before and change.before.status,
            "status": change.after and change.after.status,
            "utilisation": change.after and change.after.utilisation,
        }

    found = compare(Results.model_validate(before), Results.model_validate(after))
    changes = {kind.name.lower(): list(map(described, found.get(kind, ()))) for kind in Kind}
    earlier, later = _questions(before), _questions(after)
    return changes | {
        "new_questions": [later[key] for key in later if key not in earlier],
        "closed_questions": [earlier[key] for key in earlier if key not in later],
    }


def in_brief(changes: dict[str, list[Json]]) -> Json:
    lists = {kind: changes[kind][:_LISTED] for kind in ("newly_failing", "fixed", "new_questions")}
    return {"counts": {kind: len(found) for kind, found in changes.items()}, **lists}


def _questions(results: Json) -> dict[str, Json]:
    return {
        question["id"]: {key: question[key] for key in ("id", "kind", "text")}
        for question in results.get("questions", ())  # the first release wrote none
    }
