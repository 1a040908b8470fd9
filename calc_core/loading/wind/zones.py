"""Lays NBR 6123's zones out on an envelope, for each direction of wind."""

from calc_core.codes.nbr6123 import roofs, walls
from calc_core.loading.wind.envelope import Envelope
from calc_core.loading.wind.plan import Box, Heading, Zone
from calc_core.loading.wind.roof_form import Kind


def wall_table(envelope: Envelope, wind: Heading) -> walls.Walls:
    size = envelope.box.size
    along = bool(size[wind.axis] > size[wind.across])
    a, b = float(size.max()), float(size.min())
    table = walls.walls(a=a, b=b, h=envelope.eaves, along=along)
    if not envelope.severest:
        return table
    worst = walls.walls(a=b if along else a, b=b, h=walls.GREATEST_H_OVER_B * b, along=along)
    return worst._replace(
        end_of_1=table.end_of_1, end_of_2=table.end_of_2, local_width=table.local_width
    )


def wall_zones(envelope: Envelope, facing: Heading, wind: Heading) -> list[Zone]:
    table, wall, size = wall_table(envelope, wind), envelope.box.side(facing), envelope.box.size
    along = size[wind.axis] > size[wind.across]
    if facing == wind.reverse:
        return [Zone("C" if along else "A", wall, table.windward)]
    if facing == wind:
        return [Zone("D" if along else "B", wall, table.leeward)]
    side = ("AB" if along else "CD")[facing.sign > 0]
    ends = (0.0, table.end_of_1, table.end_of_2, size[wind.axis])
    ce = {f"{side}1": table.side_1, f"{side}2": table.side_2, f"{side}3": table.side_3}
    return _bands(wall, wind, ends, ce)


def wall_strips(envelope: Envelope, facing: Heading, wind: Heading) -> list[Zone]:
    """Where the local coefficient acts: on a side wall, beside its windward corner."""
    if facing.axis == wind.axis:
        return []
    table = wall_table(envelope, wind)
    return [Zone("", envelope.box.side(facing).band(wind, 0.0, table.local_width), table.local)]


def roof_zones(envelope: Envelope, wind: Heading) -> list[Zone]:
    form, box, (a, b, h) = envelope.form, envelope.box, roof_size(envelope)
    whole = a if envelope.severest else 0.0  # zone 1 then covers the roof
    if form.kind is Kind.MONOPITCH:
        mono = roofs.monopitch(slope=form.slope)
        if wind.axis == form.ridge_axis:
            ce = {"H1 L1": mono.zone_1, "H2 L2": mono.zone_2}
            return _bands(box, wind, (0, whole or b / 2, a), ce)
        if wind == form.uphill:
            return _bands(
                box, wind, (0, b / 2, b), {"L": mono.low_windward, "H": mono.high_leeward}
            )
        return _bands(box, wind, (0, b / 2, b), {"H": mono.high_windward, "L": mono.low_leeward})
    gable = _gable(envelope)
    if wind.axis != form.ridge_axis:
        return _bands(box, wind, (0, b / 2, b), {"EF": gable.windward, "GH": gable.leeward})
    first = whole or walls.first_zone(a=a, b=b, h=h)
    third = walls.third_zone(gable.zone_2, a=a, b=b)
    ends = (0.0, first, max(first, a / 2), a)
    return _bands(box, wind, ends, {"EG": gable.zone_1, "FH": gable.zone_2, "IJ": third})


def roof_strips(envelope: Envelope) -> list[Zone]:
    """Where the local coefficients act. The table does not say under which wind, so under all."""
    form, box, (a, b, h) = envelope.form, envelope.box, roof_size(envelope)
    y, strips = roofs.strip_width(b=b, h=h), []
    ends = [Heading(form.ridge_axis, sign) for sign in (1, -1)]
    sides = [Heading(1 - form.ridge_axis, sign) for sign in (1, -1)]
    if form.kind is Kind.MONOPITCH:
        mono = roofs.monopitch(slope=form.slope)
        at_gable, corner = mono.local_gable, b
        low, high = (mono.local_low_1, mono.local_low_2), (mono.local_high_1, mono.local_high_2)
        eaves = {form.uphill: low, form.uphill.reverse: high}
    else:
        gable = _gable(envelope)
        at_gable, corner = gable.local_gable, walls.first_zone(a=a, b=b, h=h)
        eaves = dict.fromkeys(sides, (gable.local_corner, gable.local_eaves))
        strips.append(Zone("", box.band(sides[0], b / 2 - y, b / 2 + y), gable.local_ridge))
    corner = min(max(corner, y), a / 2)
    for end in ends:
        strips.append(Zone("", box.band(end, 0.0, y), at_gable))
        for side, (near, far) in eaves.items():
            edge = box.band(side, 0.0, y)
            strips.append(Zone("", edge.band(end, y, corner), near))
            strips.append(Zone("", edge.band(end, corner, a / 2), far))
    return [strip for strip in strips if strip.box.size.all()]


def roof_size(envelope: Envelope) -> tuple[float, float, float]:
    """a along the ridge, b across it, and h."""
    size, ridge = envelope.box.size, envelope.form.ridge_axis
    return float(size[ridge]), float(size[1 - ridge]), envelope.eaves


def _gable(envelope: Envelope) -> roofs.Gable:
    _, b, h = roof_size(envelope)
    slope = envelope.form.slope if envelope.form.kind is Kind.GABLE else 0.0
    if not envelope.severest:
        return roofs.gable(b=b, h=h, slope=slope)
    rows = [roofs.gable(b=b, h=ratio * b, slope=slope) for ratio in walls.HEIGHT_BANDS]
    return roofs.Gable(*(max(column, key=abs) for column in zip(*rows, strict=True)))


def _bands(box: Box, wind: Heading, ends: tuple[float, ...], ce: dict[str, float]) -> list[Zone]:
    zones = (
        Zone(name, box.band(wind, start, end), value)
        for (name, value), start, end in zip(ce.items(), ends, ends[1:], strict=False)
    )
    return [zone for zone in zones if zone.box.size[wind.axis] > 0]
