"""What the cover of the printed report says. None of it bears on a verdict."""

import datetime
from typing import Annotated

from pydantic import BeforeValidator, Field

from workers.settings.tables import Table


def _as_text(value: object) -> object:
    """A revision, an ART or a date is as likely to be typed without quotes."""
    plain = isinstance(value, int | float | datetime.date) and not isinstance(value, bool)
    return str(value) if plain else value


Text = Annotated[str, Field(max_length=300), BeforeValidator(_as_text)]


class Project(Table):
    name: Text = ""
    """The project's name. By default, that of the model's file."""
    client: Text = ""
    """Who it is for."""
    engineer: Text = ""
    """The responsible engineer."""
    crea: Text = ""
    """The engineer's registration."""
    art: Text = ""
    """The number of the Anotação de Responsabilidade Técnica."""
    date: Text = ""
    """The date of issue, printed as it is typed."""
    revision: Text = ""
    """The report's revision, such as "R01"."""
