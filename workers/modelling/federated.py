"""A structure from several files. They are joined by their bodies, so each is read as physical."""

from dataclasses import replace
from functools import partial

from calc_core.framing.doubles import without_alike, without_doubles
from calc_core.framing.federating import files_apart, within
from calc_core.framing.same_place import area_of
from calc_core.messages import InputError, Note, say
from calc_core.model.structure import Panel, Structure
from calc_core.questions import Answer, Question
from calc_core.sections.catalogue import Catalogue
from ifc_adapters.reading.analytical.scope import Scope
from ifc_adapters.reading.federation import Federation, Part
from ifc_adapters.reading.physical.reader import read_together
from ifc_adapters.reading.profiles import ProfileReader
from workers.modelling.loads.panels import Select
from workers.modelling.overrides import to_be_ignored
from workers.settings.schema import Settings

_MOST_OF_IT = 0.9  # of a panel's area, that the selected copies of it have


def read_federated(model: Federation, wanted: str, catalogue: Catalogue) -> Structure:
    if wanted == "analytical":
        raise InputError(
            say("Several files are joined by their bodies: check an analysis model by itself.")
        )
    files = [(part, ProfileReader(part, catalogue)) for part in model.parts]
    structure = read_together(files)
    unread = [note for part in model.parts for note in _unread_analysis(part, structure, wanted)]
    warnings = (*model.warnings, *(note for _, own in files for note in own.warnings))
    return replace(
        structure,
        storeys=model.storeys,
        guesses=(*structure.guesses, *unread),
        warnings=tuple(dict.fromkeys((*warnings, *structure.warnings))),
    )


def merge_files(
    structure: Structure, model: Federation, settings: Settings
) -> tuple[Structure, Select]:
    """What the files draw alike counts once, and a selector that picks a copy picks what is kept.

    What is to be ignored takes no part: the other file's copy of it stands by itself.
    """
    spared = to_be_ignored(structure, model, settings)
    structure, replaced = without_alike(structure, partial(_file_of, model), spared)
    return structure, partial(_select, model, replaced)


def _select(model: Federation, replaced: list[tuple[Panel, Panel]], query: str) -> set[int]:
    ids = model.select(query)
    picked = [(copy, kept) for copy, kept in replaced if copy.identity.step_id in ids]
    picked = [(copy, kept) for copy, kept in picked if kept.identity.step_id not in ids]
    for copy, kept in picked:
        if sum(area_of(own) for own, host in picked if host is kept) < _MOST_OF_IT * area_of(kept):
            raise InputError(
                say(
                    '"{query}" selects {copy}, which another file has as a part of {kept}. '
                    "Select that too, or ignore it.",
                    query=query,
                    copy=copy.identity.label,
                    kept=kept.identity.label,
                )
            )
    return ids | {kept.identity.step_id for _, kept in picked}


def reconcile_files(structure: Structure, model: Federation, settings: Settings) -> Structure:
    """Once the settings have had their say: doubles that differ, and files that do not meet."""
    if settings.analysis.forces == "model":
        raise InputError(
            say("Several files are joined by their bodies: check an analysis model by itself.")
        )
    file_of = partial(_file_of, model)
    if not settings.analysis.separate_files:
        apart = files_apart(structure, file_of, [part.name for part in model.parts])
        structure = replace(structure, guesses=(*structure.guesses, *apart))
    placed = say(
        "The files are taken to be rightly placed. One that is shifted but still meets the others "
        "puts its loads where it lies, which may be on the ground: look at the 3D view."
    )
    structure = replace(structure, assumptions=(*structure.assumptions, Note(placed)))
    return without_doubles(structure, file_of)


def _file_of(model: Federation, step_id: int) -> int:
    return model.parts.index(model.part_of(step_id))


def _unread_analysis(part: Part, structure: Structure, wanted: str) -> list[Note]:
    """A file's analysis model may hold loads, supports and releases that its bodies do not show."""
    if not Scope(part).of_type("IfcStructuralMember"):
        return []
    drawn = within(structure, lambda step_id: part.own_id(step_id) is not None)
    if not (drawn.members or drawn.panels or drawn.ignored):
        raise InputError(
            say(
                "{file} has an analysis model and no bodies, so it cannot be joined to other "
                "files. Check it by itself.",
                file=part.name,
            )
        )
    if wanted == "physical":
        return []
    question = Question(
        "unread_analysis",
        say(
            "{file} has an analysis model, which is not read with other files. Are its loads, "
            "supports and releases all in the settings?",
            file=part.name,
        ),
        (
            Answer(
                say("Yes: read only the bodies"), {"analysis": {"model": "physical"}}, taken=True
            ),
        ),
        topic=part.name,
        spreads=True,
    )
    return [question.note(say("the analysis model of {file} is not read", file=part.name))]
