"""Design forces from the user's own analysis, in place of ours."""

from dataclasses import dataclass, replace

from calc_core.analysis.solution import Diagrams
from calc_core.messages import InputError, Note, say
from calc_core.model.structure import Structure
from calc_core.results import Status, Verification
from ifc_adapters.reading.model import IfcModel
from workers.modelling.structure import refuse_above
from workers.request import CheckRequest
from workers.settings.schema import Settings


@dataclass(frozen=True)
class Imported:
    structure: Structure  # with what is doubtful in the forces noted
    diagrams: Diagrams | None = None
    origin: str | None = None  # the name of their file
    all_used: bool = True

    def limit(self, verification: Verification) -> Verification:
        """Rows that match nothing are forces on something that was not verified."""
        if self.all_used:
            return verification
        note = Note(say("Some rows of the force table were not used: see the warnings"))
        status = Status.PARTIAL if verification.status is Status.PASS else verification.status
        return replace(verification, status=status, guesses=(*verification.guesses, note))


def import_forces(
    request: CheckRequest, settings: Settings, model: IfcModel, structure: Structure
) -> Imported:
    from_model = settings.analysis.forces == "model"
    if request.forces is None and not from_model:
        return Imported(structure)
    if request.forces is not None and from_model:
        raise InputError(
            say('Give either a table of forces or analysis.forces = "model", not both.')
        )
    from ifc_adapters.forces.result_groups import read_result_groups
    from ifc_adapters.forces.table import read_forces

    if request.forces is None:
        origin, forces = request.model.name, read_result_groups(model, structure)
    else:
        origin, forces = request.forces.name, read_forces(request.forces, structure)
    refuse_above(request.limits.combinations, len(forces.diagrams.names), say("combinations"))
    members = list(structure.members)
    for index, gaps in forces.gaps.items():
        members[index] = replace(members[index], guesses=(*members[index].guesses, *gaps))
    trusted = Note(say("The design forces are those of {file}, taken on trust.", file=origin))
    structure = replace(
        structure,
        members=tuple(members),
        assumptions=(trusted, *structure.assumptions),
        warnings=(*structure.warnings, *forces.warnings),
    )
    return Imported(structure, forces.diagrams, origin, forces.all_used)
