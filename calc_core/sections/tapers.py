"""The sections along an even taper."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache

from calc_core.messages import InputError
from calc_core.model.section import Fabrication, Section, Shape
from calc_core.sections import shapes

_PLATES = {"depth": "depth", "width": "width", "web": "web", "flange": "flange", "radius": "radius"}
# Each builder, and the field of a section that gives each of its arguments.
_BUILDERS: Mapping[Shape, tuple[Callable[..., Section], Mapping[str, str]]] = {
    Shape.I: (shapes.i_section, _PLATES | {key: key for key in ("bottom_width", "bottom_flange")}),
    Shape.CHANNEL: (shapes.channel, _PLATES),
    Shape.TEE: (shapes.tee, _PLATES),
    Shape.RECTANGULAR_TUBE: (
        shapes.rectangular_tube,
        {key: key for key in ("depth", "width", "flange", "radius")} | {"thickness": "web"},
    ),
    Shape.ROUND_TUBE: (shapes.round_tube, {"diameter": "depth", "thickness": "web"}),
    Shape.RECTANGLE: (shapes.rectangle, {"depth": "depth", "width": "width"}),
    Shape.CIRCLE: (shapes.circle, {"diameter": "depth"}),
}


@lru_cache(maxsize=1024)
def along_taper(first: Section, last: Section, share: float) -> Section | None:
    """The section whose dimensions lie this far from the first's to the last's, if there is one."""
    if first.shape is not last.shape or first.shape not in _BUILDERS:
        return None
    build, fields = _BUILDERS[first.shape]
    ends = {key: (getattr(first, field), getattr(last, field)) for key, field in fields.items()}
    try:
        section = build(**{key: round(a + share * (b - a), 6) for key, (a, b) in ends.items()})
    except InputError:
        return None
    welded = Fabrication.WELDED in (first.fabrication, last.fabrication)
    return replace(section, fabrication=Fabrication.WELDED if welded else first.fabrication)
