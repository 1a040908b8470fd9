"""Load groups, however they are nested, as load cases and combinations."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from calc_core.arrays import ZERO, Vector, vector
from calc_core.messages import Note, say
from calc_core.model.loads import (
    Action,
    Combination,
    LimitState,
    LineLoad,
    LoadCase,
    NodeLoad,
    PanelLoad,
    PointLoad,
    ThermalLoad,
)
from ifc_adapters.reading.analytical.actions import effect_of
from ifc_adapters.reading.analytical.effects import Effect, Load, scaled, times
from ifc_adapters.reading.analytical.naming import action_of, limit_state_named
from ifc_adapters.reading.analytical.questions import empty_case, not_analysed, which_combinations
from ifc_adapters.reading.analytical.targets import Frame
from ifc_adapters.reading.units import Entity

_DOWN: Vector = (0.0, 0.0, -1.0)


@dataclass
class _Contents:
    """What lies under a load case, with the product of the factors on the way down."""

    actions: list[tuple[Entity, float]] = field(default_factory=list)
    groups: list[Entity] = field(default_factory=list)
    self_weight: Vector = ZERO


class Loading:
    def __init__(self, frame: Frame) -> None:
        self._frame, self._scope = frame, frame.scope
        self._groups = self._scope.of_type("IfcStructuralLoadGroup")
        self._actions, self._load_groups = (
            {entity.id() for entity in self._scope.model.by_type(name)}
            for name in ("IfcStructuralAction", "IfcStructuralLoadGroup")
        )
        self._parents: dict[int, list[Entity]] = defaultdict(list)
        for group in self._groups:
            for child in self._subgroups(group):
                self._parents[child.id()].append(group)
        self._effects: dict[int, Effect] = {}
        self._case_of: dict[int, int] = {}
        self.cases: list[LoadCase] = []
        self.combinations: list[Combination] = []
        self.guesses: list[Note] = []
        self.assumptions: list[Note] = []
        self._read_cases()
        self._read_combinations()
        if any(group.Coefficient == 0 for group in self._groups):
            self.assumptions.append(Note(say("Load group coefficients of 0 were read as 1.")))

    def _read_cases(self) -> None:
        found: dict[int, Entity] = {}
        for root in (group for group in self._groups if not self._parents[group.id()]):
            found |= {case.id(): case for case, _ in self._cases_under(root, 1.0, ())}
        for step_id, group in sorted(found.items()):
            self._case_of[step_id] = len(self.cases)
            self.cases.append(self._case(group.Name or f"#{step_id}", self._contents(group)))
        actions = self._scope.of_type("IfcStructuralAction")
        if loose := [(action, 1.0) for action in actions if action.id() not in self._effects]:
            self.cases.append(self._case(say("Loads in no case"), _Contents(loose)))
        names = _distinct([case.name for case in self.cases])
        self.cases = [replace(c, name=name) for c, name in zip(self.cases, names, strict=True)]
        if len(self._scope.analysis_models) > 1:
            self._weigh_once()

    def _cases_under(
        self, group: Entity, factor: float, path: tuple[int, ...]
    ) -> Iterator[tuple[Entity, float]]:
        """The cases that a group stands for. One with actions of its own is a case of them."""
        if group.id() in path:
            return
        children = self._scope.children[group.id()]
        if _is_case(group) or any(child.id() in self._actions for child, _ in children):
            yield group, factor
            if not _is_combination(group):
                return
        for child, share in children:
            if child.id() in self._load_groups:
                below = factor * share * _coefficient(group)
                yield from self._cases_under(child, below, (*path, group.id()))

    def _contents(self, case: Entity) -> _Contents:
        contents, nests = _Contents(), not _is_combination(case)
        pending: list[tuple[Entity, float, tuple[int, ...]]] = [(case, 1.0, (case.id(),))]
        while pending:
            group, factor, path = pending.pop()
            contents.groups.append(group)
            weight = scaled(self._self_weight(group), factor)  # its own coefficient does not apply
            x, y, z = (a + b for a, b in zip(contents.self_weight, weight, strict=True))
            contents.self_weight = (x, y, z)
            factor *= _coefficient(group)
            for child, share in self._scope.children[group.id()]:
                if child.id() in self._actions:
                    contents.actions.append((child, factor * share))
                elif nests and child.id() in self._load_groups and child.id() not in path:
                    pending.append((child, factor * share, (*path, child.id())))
        contents.actions.sort(key=lambda pair: abs(pair[1]))  # one reached twice acts once, in full
        contents.actions = list({a.id(): (a, f) for a, f in contents.actions}.values())
        return contents

    def _self_weight(self, group: Entity) -> Vector:
        if group.is_a("IfcStructuralLoadCase") and group.SelfWeightCoefficients:
            members = self._frame.bars.all
            axes = self._scope.global_axes(members[0].identity.step_id if members else 0)
            return vector((*group.SelfWeightCoefficients, 0.0, 0.0)[:3] @ axes + 0.0)
        stated = self._scope.model.properties(group, "Esteio_Input").get("Esteio_Input", {})
        factor = stated.get("SelfWeight")
        return scaled(_DOWN, factor) if isinstance(factor, int | float) else ZERO

    def _case(self, name: str, contents: _Contents) -> LoadCase:
        loads: list[Load] = []
        weighed: dict[int, float] = {}
        problems: Counter[str] = Counter()
        for action, factor in contents.actions:
            if (effect := self._effects.get(action.id())) is None:
                effect = self._effects[action.id()] = effect_of(action, self._frame)
            loads += effect.loads if factor == 1 else [times(e, factor) for e in effect.loads]
            for step_id in effect.weighed:
                weighed[step_id] = factor
            if effect.problem:
                problems[effect.problem] += 1
            if effect.assumption and Note(effect.assumption) not in self.assumptions:
                self.assumptions.append(Note(effect.assumption))
        self_weight = contents.self_weight
        if weighed and weighed.keys() >= self._frame.bars.index.keys():
            self_weight = scaled(_DOWN, max(weighed.values()))
        else:
            loads += self._weights(weighed)
        case = LoadCase(
            name,
            self_weight=self_weight,
            node_loads=tuple(load for load in loads if isinstance(load, NodeLoad)),
            point_loads=tuple(load for load in loads if isinstance(load, PointLoad)),
            line_loads=tuple(load for load in loads if isinstance(load, LineLoad)),
            thermal_loads=tuple(load for load in loads if isinstance(load, ThermalLoad)),
            panel_loads=tuple(load for load in loads if isinstance(load, PanelLoad)),
        )
        kin = [*contents.groups, *(p for g in contents.groups[:1] for p in self._parents[g.id()])]
        kin = [group for group in kin if not _is_combination(group)]
        case = replace(case, action=action_of(case, kin, weighed=bool(weighed)))
        return replace(self._with_stated_factors(case, kin), gaps=_gaps(case, problems))

    def _weights(self, weighed: dict[int, float]) -> Iterator[Load]:
        """The weight of only some of the members."""
        bars, surfaces = self._frame.bars, self._frame.surfaces
        for step_id, factor in weighed.items():
            if step_id in bars.index and (bar := bars.all[bars.index[step_id]]).section:
                weight = scaled(_DOWN, factor * bar.section.area * bar.material.unit_weight)
                yield LineLoad(bars.index[step_id], 0.0, bar.length, weight, weight)
            for index in surfaces.index.get(step_id, ()):
                panel = surfaces.panels[index]
                yield PanelLoad(
                    index, scaled(_DOWN, factor * panel.thickness * panel.material.unit_weight)
                )

    def _with_stated_factors(self, case: LoadCase, kin: list[Entity]) -> LoadCase:
        """Partial and combination factors, which one exporter keeps in property sets."""
        for values in map(self._numbers, kin):
            if values.get("rGammaF", 0.0) >= 1.0:
                psi_0, psi_1, psi_2 = (values.get(f"rPszi{i}", 0.0) for i in range(3))
                psi = (psi_0, psi_1, psi_2) if psi_0 else None
                return replace(case, gamma=values["rGammaF"], psi=psi)
        return case

    def _numbers(self, group: Entity) -> dict[str, float]:
        pending, numbers = list(self._scope.model.properties(group).values()), {}
        while pending:
            for name, value in pending.pop().items():
                if isinstance(value, dict):
                    pending.append(value)
                elif isinstance(value, int | float) and not isinstance(value, bool):
                    numbers[name] = float(value)
        return numbers

    def _weigh_once(self) -> None:
        """Each of several models may state the self-weight, which here acts on all of them."""
        weighing = [index for index, case in enumerate(self.cases) if case.self_weight == _DOWN]
        if len(weighing) > 1 and not any(map(_is_combination, self._groups)):
            text = say("Several analysis models state the self-weight. It was applied once.")
            self.assumptions.append(Note(text))
            for index in weighing[1:]:
                self.cases[index] = replace(self.cases[index], self_weight=ZERO)

    def _read_combinations(self) -> None:
        found, doubts = [], []
        for group in filter(_is_combination, self._groups):
            name = group.Name or f"#{group.id()}"
            if factors := self._factors(group):
                found.append((name, self._stated_limit_state(group), factors))
            else:
                text = say("The combination {name!r} has no load case or factor.", name=name)
                doubts.append(text)
        states = [state or self._evident_limit_state(factors) for _, state, factors in found]
        unfactored = LimitState.SERVICE if LimitState.ULTIMATE in states else LimitState.ULTIMATE
        if None in states and unfactored is LimitState.ULTIMATE:
            text = say(
                "The model's combinations have no factor above 1, and do not say that they are "
                "ultimate. They were taken as design loads."
            )
            doubts.append(text)
        names = _distinct([name for name, _, _ in found])
        for name, state, (_, _, factors) in zip(names, states, found, strict=True):
            self.combinations.append(Combination(name, state or unfactored, factors))
        self.guesses += [which_combinations(t, self.combinations, self.cases) for t in doubts]

    def _factors(self, combination: Entity) -> tuple[tuple[int, float], ...]:
        factors: dict[int, float] = defaultdict(float)
        for case, factor in self._cases_under(combination, 1.0, ()):
            if case.id() in self._case_of:
                factors[self._case_of[case.id()]] += factor
        if not factors:  # in a property set, by the case's name or its number
            stated = self._numbers(combination)
            for index in self._case_of.values():
                factor = stated.get(self.cases[index].name, stated.get(str(index + 1), 0.0))
                factors[index] = factor * _coefficient(combination)
        return tuple((index, factor) for index, factor in sorted(factors.items()) if factor)

    def _stated_limit_state(self, group: Entity) -> LimitState | None:
        texts = (group.Purpose, group.ObjectType, group.Name, group.Description)
        return next((state for text in texts if (state := limit_state_named(text or ""))), None)

    def _evident_limit_state(self, factors: tuple[tuple[int, float], ...]) -> LimitState | None:
        """Ultimate if it raises a load, relieves a permanent one or holds an earthquake."""
        raised = {self._case_of.get(g.id()) for g in self._groups if _coefficient(g) > 1}
        for index, factor in factors:
            action = self.cases[index].action
            relieves = action is Action.PERMANENT and factor < 1
            if abs(factor) > 1 or index in raised or relieves or action is Action.SEISMIC:
                return LimitState.ULTIMATE
        return None

    def _subgroups(self, group: Entity) -> list[Entity]:
        children = self._scope.children[group.id()]
        return [child for child, _ in children if child.id() in self._load_groups]


def _is_combination(group: Entity) -> bool:
    return bool(group.get_argument(5) == "LOAD_COMBINATION")


def _is_case(group: Entity) -> bool:
    is_case = group.get_argument(5) == "LOAD_CASE" or group.is_a("IfcStructuralLoadCase")
    return is_case and not _is_combination(group)


def _coefficient(group: Entity) -> float:
    return float(group.get_argument(8) or 1.0)


def _gaps(case: LoadCase, problems: Counter[str]) -> tuple[Note, ...]:
    if case.is_empty and not problems and not case.name.startswith("~"):  # ETABS's internal cases
        return (empty_case(case),)
    return tuple(
        not_analysed(
            "unapplied_loads",
            say(
                "{count} {count:load|loads} of the case {name!r} {count:was|were} not applied "
                "in full: {cause}.",
                count=count,
                name=case.name,
                cause=cause,
            ),
        )
        for cause, count in problems.items()
    )


def _distinct(names: list[str]) -> list[str]:
    seen: Counter[str] = Counter()
    distinct = []
    for name in names:
        seen[name] += 1
        distinct.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return distinct
