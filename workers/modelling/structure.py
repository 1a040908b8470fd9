"""From an opened model and the settings to a joined, supported and loaded structure."""

from dataclasses import dataclass, replace

from calc_core.framing.frame import build_frame
from calc_core.framing.joint_zones import with_joint_zones
from calc_core.framing.roles import assign_roles
from calc_core.framing.supports import restate_supports
from calc_core.framing.varying import with_varying_sections
from calc_core.loading.left_out import leaving_out
from calc_core.messages import InputError, say
from calc_core.model.structure import Structure
from calc_core.sections.catalogue import Catalogue
from ifc_adapters.reading.analytical import read_analytical
from ifc_adapters.reading.federation import Federation
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.physical import read_physical
from ifc_adapters.reading.profiles import ProfileReader
from ifc_adapters.reading.rebars import with_rebars
from workers.modelling.evidence import with_statements
from workers.modelling.federated import merge_files, read_federated, reconcile_files
from workers.modelling.loads.apply import apply_loads
from workers.modelling.loads.panels import Select, apply_panel_settings
from workers.modelling.loads.weights import apply_weights
from workers.modelling.overrides import override_members
from workers.request import Limits
from workers.settings.schema import Settings
from workers.settings.supports import support_rules


@dataclass(frozen=True)
class Modelled:
    structure: Structure
    read_as: str  # "analytical" or "physical"


def read_structure(model: IfcModel, wanted: str, catalogue: Catalogue) -> Modelled:
    """The structure as the file has it. ``wanted`` is "auto", "analytical" or "physical"."""
    if isinstance(model, Federation):
        return Modelled(read_federated(model, wanted, catalogue), "physical")
    profiles = ProfileReader(model, catalogue)
    structure = None if wanted == "physical" else read_analytical(model, profiles)
    read_as = "physical" if structure is None else "analytical"
    if structure is None:
        if wanted == "analytical":
            raise InputError(say("The settings ask for an analysis model, but the file has none."))
        structure = read_physical(model, profiles)
    if read_as == "analytical":
        structure = with_rebars(structure, model)
    warnings = (*model.warnings, *profiles.warnings, *structure.warnings)
    return Modelled(replace(structure, warnings=tuple(dict.fromkeys(warnings))), read_as)


def build_structure(
    model: IfcModel,
    settings: Settings,
    catalogue: Catalogue,
    limits: Limits,
    read: Modelled | None = None,
) -> Modelled:
    """``read`` spares reading the file again, when only the settings have changed."""
    read = read or read_structure(model, settings.analysis.model, catalogue)
    structure, read_as = read.structure, read.read_as
    select: Select = model.select
    if isinstance(model, Federation):
        structure, select = merge_files(structure, model, settings)
    refuse_above(limits.members, len(structure.members), say("members"))
    structure = override_members(structure, model, settings, catalogue)
    structure = apply_panel_settings(structure, settings, select)
    structure = apply_weights(structure, settings.weights, model, catalogue)
    if isinstance(model, Federation):
        structure = reconcile_files(structure, model, settings)
    structure = with_statements(structure, settings, select)
    rules = support_rules(settings.supports, model.select)
    if read_as == "physical":
        structure = build_frame(structure, rules)
    else:
        structure = restate_supports(assign_roles(structure), rules)
    structure = with_varying_sections(with_joint_zones(structure, settings.analysis.joint_size))
    structure = apply_loads(structure, settings, select)
    structure = leaving_out(structure, settings.analysis.leave_out)
    refuse_above(limits.combinations, len(structure.cases), say("load cases"))
    refuse_above(limits.combinations, len(structure.combinations), say("combinations"))
    return Modelled(structure, read_as)


def refuse_above(limit: int | None, count: int, what: str) -> None:
    if limit is not None and count > limit:
        raise InputError(
            say(
                "The model has {count} {what}; the limit is {limit}.",
                count=count,
                what=what,
                limit=limit,
            )
        )
