"""The keys of ``[[audit]]``."""

from typing import Annotated

from pydantic import Field

from workers.settings.tables import Table


class AuditSettings(Table):
    select: Annotated[str, Field(min_length=1)]
    """The members or bodies that it is said of."""
    prismatic: bool | None = None
    """Each is one straight, continuous bar of its section, whatever its body shows."""
    joined: bool | None = None
    """Whether those of them that come near each other, without touching, are joined."""
    supported: bool | None = None
    """Something that is not drawn carries their supports to the ground."""
    tied: bool | None = None
    """Something that is not drawn ties them into the rigid floor that holds them."""
    loaded: bool | None = None
    """The loads on them are complete, though an area beside them has none."""
    weightless: bool | None = None
    """The stated loads allow for these bodies, which are not in the model."""
