"""The analysis of the combinations that concrete has in service."""

from dataclasses import dataclass, replace

from calc_core.analysis.solution import Analyses, Diagrams, Solution
from calc_core.codes.nbr6118.combinations import Duration, in_service
from calc_core.model.structure import Structure


@dataclass(frozen=True)
class Service:
    solution: Solution  # first order, on gross sections
    durations: tuple[Duration, ...]  # of its combinations

    @staticmethod
    def of(structure: Structure, analyses: Analyses | None) -> "Service | None":
        if analyses is None or analyses.concrete is None:
            return None
        return Service(analyses.concrete, tuple(kind for kind, _ in in_service(structure)))

    def rows(self, duration: Duration) -> list[int]:
        return [row for row, each in enumerate(self.durations) if each is duration]

    def diagrams(self, duration: Duration) -> Diagrams:
        every, rows = self.solution.diagrams, self.rows(duration)
        own = slice(rows[0], rows[-1] + 1)
        return replace(
            every,
            names=every.names[own],
            x=every.x[own],
            forces=every.forces[own],
            known=every.known[own],
        )
