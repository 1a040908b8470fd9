from dataclasses import replace

from calc_core.framing.federating import combined
from calc_core.model.evidence import Evidence, Sort
from calc_core.model.structure import Fastener, Rebar, Structure


def test_bolts_and_bars_that_two_files_draw_add_strength_once():
    bolt, bar = Fastener((0, 0, 1), (1, 0, 0), 0.06, 0.02), Rebar(((0, 0, 0), (4, 0, 0)), 0.016)
    again, beside = replace(bolt, centre=(0.001, 0, 1)), replace(bolt, centre=(0, 0.07, 1))
    first = Structure(fasteners=(bolt,), rebars=(bar,))
    second = Structure(fasteners=(again, beside), rebars=(replace(bar, axis=bar.axis[::-1]),))
    whole = combined([first, second])
    assert (whole.fasteners, whole.rebars) == ((bolt, beside), (bar,))


def test_the_evidence_of_every_file_is_kept():
    own = [Evidence(named={Sort.FIXING: n}, slab_volumes={n: 1.5}) for n in (2, 3)]
    whole = combined([Structure(), *(Structure(evidence=each) for each in own)]).evidence
    assert (whole.named, whole.slab_volumes) == ({Sort.FIXING: 5}, {2: 1.5, 3: 1.5})
