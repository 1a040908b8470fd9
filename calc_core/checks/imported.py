"""Design forces from the user's own analysis, and what their doubts mean for the verdicts."""

from dataclasses import dataclass, replace

from calc_core.analysis.solution import Diagrams
from calc_core.messages import Note, say
from calc_core.model.structure import Structure
from calc_core.results import Status, Verification


@dataclass(frozen=True)
class ImportedForces:
    diagrams: Diagrams
    warnings: tuple[Note, ...]
    gaps: dict[int, tuple[Note, ...]]  # by member index; each keeps its member from passing
    all_used: bool  # if not, the structure as a whole cannot pass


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


def take_on_trust(structure: Structure, forces: ImportedForces, origin: str) -> Imported:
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
