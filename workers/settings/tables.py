"""The base of every table of typed keys, and plain messages for what is wrong in one."""

import difflib
from typing import Any, get_args

from pydantic import BaseModel, ConfigDict, FailFast, ValidationError, model_validator

from calc_core.messages import say


class Table(BaseModel):
    """Typed keys. An unknown key is an error that names the nearest valid one."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        use_attribute_docstrings=True,
        defer_build=True,
    )

    @classmethod
    def __pydantic_init_subclass__(cls, **options: Any) -> None:
        """A list stops at its first fault: only that is told, and each costs a search."""
        for field in cls.model_fields.values():
            if Ellipsis in get_args(field.annotation):
                field.metadata = [FailFast(), *field.metadata]

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        if isinstance(data, dict):
            valid = [field.alias or name for name, field in cls.model_fields.items()]
            for key in data:
                if key not in valid:
                    nearest = difflib.get_close_matches(str(key)[:60].lower(), valid, n=1, cutoff=0)
                    raise ValueError(
                        say(
                            'unknown key "{key}"; the nearest valid one is "{nearest}"',
                            key=str(key)[:60],
                            nearest=nearest[0],
                        )
                    )
        return data


def explain(error: ValidationError) -> str:
    """The first fault of a table, as "members[2].grade: what is wrong". Entries count from 1."""
    fault = error.errors()[0]
    place = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in fault["loc"])
    message = fault["msg"].removeprefix("Value error, ")
    if fault["type"] not in ("value_error", "missing"):
        message += f", not {str(fault['input'])[:60]!r}"
    return f"{place.lstrip('.')}: {message}" if place else message
