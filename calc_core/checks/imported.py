"""Design forces from the user's own analysis, and what their doubts mean for the verdicts."""

from dataclasses import dataclass, replace

from calc_core.analysis.solution import Diagrams
from calc_core.messages import Note, say
from calc_core.model.structure import Structure
from calc_core.questions import OpenQuestion, question_of
from calc_core.results import Check, Status, Verification


@dataclass(frozen=True)
class ImportedForces:
    diagrams: Diagrams
    warnings: tuple[Note, ...]
    gaps: dict[int, tuple[Note, ...]]  # by member index; each keeps its member from passing
    unused: Note | None  # if some rows were not used: the structure as a whole cannot pass


@dataclass(frozen=True)
class Imported:
    structure: Structure  # with what is doubtful in the forces noted
    diagrams: Diagrams | None = None
    origin: str | None = None  # the name of their file
    unused: Note | None = None

    def limit(self, verification: Verification) -> Verification:
        """Rows that match nothing are forces on something that was not verified."""
        if (question := question_of(self.unused)) is None or self.unused is None:
            return verification
        open_check = Check(
            "imported_forces", "", None, None, None, None, Status.PARTIAL, remedy=str(self.unused)
        )
        questions = verification.questions
        if all(asked.question != question for asked in questions):
            questions += (OpenQuestion(question.kind, question, (), ()),)
        return replace(
            verification,
            status=Status.PARTIAL if verification.status is Status.PASS else verification.status,
            checks=(*verification.checks, open_check),
            guesses=(*verification.guesses, self.unused),
            questions=questions,
        )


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
    return Imported(structure, forces.diagrams, origin, forces.unused)
