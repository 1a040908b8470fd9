"""Design forces from the user's own analysis, in place of ours."""

from calc_core.checks.imported import Imported, take_on_trust
from calc_core.framing.twins import doubting_pairs
from calc_core.messages import InputError, say
from calc_core.model.structure import Structure
from ifc_adapters.reading.model import IfcModel
from workers.modelling.structure import refuse_above
from workers.request import CheckRequest
from workers.settings.schema import Settings


def import_forces(
    request: CheckRequest, settings: Settings, model: IfcModel, structure: Structure
) -> Imported:
    from_model = settings.analysis.forces == "model"
    if request.forces is None and not from_model:
        return Imported(structure)
    if request.forces is not None and from_model:
        raise InputError(
            say('Give either a table of forces or analysis.forces = "model", not both.')
        )
    from ifc_adapters.forces.result_groups import read_result_groups
    from ifc_adapters.forces.table import read_forces

    stated = settings.forces.statements(model.select)
    if request.forces is None:
        origin, forces = request.model.name, read_result_groups(model, structure, stated)
    else:
        forces = read_forces(request.forces, structure, stated, request.limits.unzipped_bytes)
        origin = request.forces.name
    refuse_above(request.limits.combinations, len(forces.diagrams.names), say("combinations"))
    return take_on_trust(doubting_pairs(structure), forces, origin)
