"""Posts that stand apart, each with its own load, so that which of them fail is plain.

A 6 m pin-ended post of W200x46.1 has a squash load of 58.6 cm² × 345 MPa = 2022 kN, and buckles
about its minor axis at π² × 200 GPa × 1535 cm⁴ / (6 m)² = 842 kN. ``LIGHT`` is safe by any rule,
and ``HEAVY`` is more than χ A fy / 1.1 = 671 kN, yet less than that buckling load. A 3 m cantilever
resists the same, but it sways, so in first order it cannot pass.
"""

from pathlib import Path

from examples.authoring.analytical import write_analysis_model
from tests.builders.frames import FIXED, FOOT, HEAD, Builder
from tests.builders.jobs import check
from workers.pipeline import examine
from workers.request import CheckRequest
from workers.settings.file import parse_settings

ROOT = Path(__file__).parents[2]
LIGHT, HEAVY = 100e3, 760e3
FIRST_ORDER = '[analysis]\norder = "first"\nimperfections = false\n'
HOSTILE = """=1+1 </script><img src=x onerror="window.hacked=1"> & {{ 7*7 }} \x1b[31m ç;"é\x07"""


def posts(loads, *, held=True):
    """A post for each name and load, 4 m apart along x: held at the head, or else cantilevers."""
    frame = Builder()
    for number, (name, load) in enumerate(loads.items()):
        foot, head = (4.0 * number, 0, 0), (4.0 * number, 0, 6 if held else 3)
        frame.member(foot, head, name=name)
        frame.support(foot, FOOT if held else FIXED).node_load(head, (0, 0, -load))
        if held:
            frame.support(head, HEAD)
    return frame.build()


def checked_posts(folder, loads, settings="", **options):
    """The folder of results. ``options`` are those of the IFC project."""
    Path(folder).mkdir(parents=True, exist_ok=True)
    model = write_analysis_model(posts(loads), Path(folder, "posts.ifc"), **options)
    check(model, folder, settings)
    return Path(folder, "out")


def verified_example(write, folder):
    """The ``Verification`` of the example that this function writes, under its own settings."""
    path = ROOT / "examples" / f"{write.__name__.removeprefix('write_')}.toml"
    request = CheckRequest(write(folder / "model.ifc"), folder, path)
    return examine(
        request,
        parse_settings(path.read_bytes()),
        path.read_text("utf-8"),
        lambda stage, share: None,
    )[1]
