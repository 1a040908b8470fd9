"""What the labels and names of load cases and combinations say about them."""

import re
import unicodedata
from dataclasses import replace

from calc_core.model.loads import Action, LimitState, LoadCase
from ifc_adapters.reading.units import Entity

_SOURCES = {
    **dict.fromkeys(("DEAD_LOAD_G", "COMPLETION_G1", "PRESTRESSING_P"), Action.PERMANENT),
    **dict.fromkeys(("LIVE_LOAD_Q", "TRAFFIC"), Action.LIVE),
    **dict.fromkeys(("SNOW_S", "ICE"), Action.SNOW),
    "WIND_W": Action.WIND,
    "TEMPERATURE_T": Action.TEMPERATURE,
    "EARTHQUAKE_E": Action.SEISMIC,
}
_ACTIONS = {  # the first that matches
    Action.SEISMIC: r"seism\w*|sism\w*|earthquake|quake|eq[xyz]?|erdbeben",
    Action.WIND: r"wind\w*|vento?s?|viento|w[lxy]?",
    Action.SNOW: r"snow\w*|neve|nieve|schnee\w*|neige",
    Action.TEMPERATURE: r"temp|temperatur\w*|thermal|termic[ao]",
    Action.PERMANENT: r"dead\w*|s?dl|d|g|permanente?s?|perm"
    r"|self ?weight|sw|peso proprio|pp|cp|eigen\w+|finish\w*",
    Action.ROOF: r"roof|cobertura|lr",
    Action.LIVE: r"live\w*|ll|l|q|imposed|sobrecarga|sc|acidental|nutz\w+|verkehr\w*",
}
_LIMIT_STATES = {
    LimitState.ULTIMATE: r"uls\w*|elu\w?|lrfd|ultim\w+|strength|str|gzt|factored"
    r"|majorad[ao]s?|dcon|dstls",
    LimitState.SERVICE: r"sls\w*|els\w?|servic\w*|gzg|asd|unfactored"
    r"|ch?ara[ck]?t\w+|deflect\w+|[qc]uasi\w*|quase\w*|casi|fre[qc]uente?s?|dstld"
    r"|rar[ae]s?|c?qp|utilizacao|flechas?|haufig\w*|selten\w*|gebrauch\w*",
}


def action_of(case: LoadCase, kin: list[Entity], *, weighed: bool) -> Action:
    """By what the case, the groups in it or the groups around it say; failing that, by its name."""
    purposes = [group.Purpose or "" for group in kin]
    named = next(filter(None, map(_action_named, [case.name, *purposes])), None)
    kinds = {group.ActionType for group in kin}
    for source in (_SOURCES.get(group.ActionSource) for group in kin):
        if source is not None:
            is_roof = source is Action.LIVE and (named is Action.ROOF or "roof" in purposes)
            return Action.ROOF if is_roof else source
    if "PERMANENT_G" in kinds:
        return Action.PERMANENT
    if case.thermal_loads and replace(case, thermal_loads=()).is_empty:
        return Action.TEMPERATURE
    if "VARIABLE_Q" in kinds:
        return Action.LIVE if named in (None, Action.PERMANENT) else named
    return named or (Action.PERMANENT if weighed or any(case.self_weight) else Action.OTHER)


def _action_named(text: str) -> Action | None:
    words = _words(text)
    return next((a for a, names in _ACTIONS.items() if re.search(rf"\b({names})\b", words)), None)


def names_a_load_case(text: str) -> bool:
    """Whether a name is that of one action and nothing else, as "Dead" or "Vento 0°" is."""
    words = _words(text).strip()
    factored = re.search(r"\d[.,]\d", text)
    return not factored and any(re.fullmatch(rf"({n})( [xy])?", words) for n in _ACTIONS.values())


def limit_state_named(text: str) -> LimitState | None:
    words = _words(text)
    return next(
        (s for s, names in _LIMIT_STATES.items() if re.search(rf"\b({names})\b", words)), None
    )


def _words(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub(r"[^a-z]+", " ", plain.lower())
