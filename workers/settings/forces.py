"""The keys of ``[forces]``: what a table of imported forces does not say for itself."""

from collections.abc import Callable
from typing import Annotated, Literal

from pydantic import Field

from calc_core.model.imported import ForceStatements
from workers.settings.tables import Table


class MemberForces(Table):
    select: Annotated[str, Field(min_length=1)]
    """Which members."""
    reversed: bool | None = None
    """Whether the table measures x from the member's end, and not from its start."""
    turned: bool | None = None
    """Whether to turn a workbook's forces from its section's axes into the model's, where they
    differ. `false` takes My about the major axis."""


class Forces(Table):
    ultimate: tuple[str, ...] = ()
    """Names of results that are factored combinations, whatever their names suggest."""
    skip_sheets: tuple[str, ...] = ()
    """Sheets of the workbook that are not read."""
    axial_sign: Literal["tension", "compression"] | None = None
    """What a positive axial force is. Tension, unless the column is headed Fx."""
    zero: tuple[Literal["N", "Vy", "Vz", "Mx", "My", "Mz"], ...] = ()
    """Forces that have no column because they are zero."""
    envelopes: bool = False
    """Accept envelopes: the values of each row are taken to act together."""
    stations_suffice: bool = False
    """Accept that the rows hold each member's greatest forces, however few they are."""
    complete: bool = False
    """Accept that the rows which were matched are all that matter, though others were not used
    or a member lacks a combination."""
    members: tuple[MemberForces, ...] = ()
    """How the table's axes lie in some members."""

    def statements(self, select: Callable[[str], set[int]]) -> ForceStatements:
        def stated(key: str) -> dict[int, bool]:
            entries = (entry for entry in self.members if getattr(entry, key) is not None)
            return {i: getattr(entry, key) for entry in entries for i in select(entry.select)}

        return ForceStatements(
            **{key: value for key, value in self if key != "members"},
            reversed=stated("reversed"),
            turned=stated("turned"),
        )
