"""Exporters' analysis models are solved in equilibrium."""

import numpy as np
import pytest

from calc_core.analysis.design import run_analyses
from calc_core.sections.catalogue import Catalogue
from ifc_adapters.reading.model import open_model
from workers.modelling.structure import build_structure
from workers.request import Limits
from workers.settings.schema import Settings


@pytest.mark.parametrize(
    "name",
    [
        pytest.param("etabs-building-large", marks=pytest.mark.slow),
        "etabs-building-small",
        "axisvm-steel-frame",
    ],
)
@pytest.mark.slow
def test_reactions_balance_the_loads_with_nothing_held_by_artifice(corpus, name):
    model, settings = open_model(corpus / "ifc" / f"{name}.ifc"), Settings()
    structure = build_structure(model, settings, Catalogue(), Limits()).structure
    analyses = run_analyses(structure, settings.options())
    assert not analyses.mechanisms
    for solution in (analyses.cases, analyses.ultimate, analyses.service):
        assert solution.stable.all() and solution.applied.any()
        missing = solution.applied.sum(axis=1) + solution.reactions[:, :, :3].sum(axis=1)
        sizes = np.abs(solution.applied).sum(axis=(1, 2))
        assert (np.linalg.norm(missing, axis=1) <= 1e-6 * sizes + 1e-6).all()
