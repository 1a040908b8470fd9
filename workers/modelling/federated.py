"""A structure from several files. They are joined by their bodies, so each is read as physical."""

from dataclasses import replace
from functools import partial

from calc_core.framing.doubles import without_doubles
from calc_core.framing.federating import files_apart, within
from calc_core.messages import InputError, Note, say
from calc_core.model.structure import Structure
from calc_core.questions import Answer, Question
from calc_core.sections.catalogue import Catalogue
from ifc_adapters.reading.analytical.scope import Scope
from ifc_adapters.reading.federation import Federation, Part
from ifc_adapters.reading.physical.reader import read_together
from ifc_adapters.reading.profiles import ProfileReader
from workers.settings.schema import Settings


def read_federated(model: Federation, wanted: str, catalogue: Catalogue) -> Structure:
    if wanted == "analytical":
        raise InputError(
            say("Several files are joined by their bodies: check an analysis model by itself.")
        )
    files = [(part, ProfileReader(part, catalogue)) for part in model.parts]
    structure = read_together(files)
    unread = [note for part in model.parts for note in _unread_analysis(part, structure, wanted)]
    structure = without_doubles(structure, partial(_file_of, model), only_alike=True)
    warnings = (*model.warnings, *(note for _, own in files for note in own.warnings))
    return replace(
        structure,
        storeys=model.storeys,
        guesses=(*structure.guesses, *unread),
        warnings=tuple(dict.fromkeys((*warnings, *structure.warnings))),
    )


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
    return without_doubles(structure, file_of, only_alike=False)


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
