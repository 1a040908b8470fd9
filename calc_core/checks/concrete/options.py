"""The choices that apply to every reinforced concrete member."""

from dataclasses import dataclass

from calc_core.model.concrete_details import Exposure


@dataclass(frozen=True, slots=True)
class ConcreteOptions:
    as_needed: bool = False  # where no bars are known, the steel needed will be provided
    exposure: Exposure | None = None
    cover: float | None = None
    strut_angle: float | None = None  # θ of model II; None is model I
    by_curvature: bool = False  # in rectangular columns too, in place of the stiffness κ
    loading_age: float = 1.0  # months, when the lasting load comes on
    flat_slabs_pinned: bool = False  # they only load and tie their columns
