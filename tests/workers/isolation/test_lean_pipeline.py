"""What the command line leaves unimported must still work when it is wanted."""

import subprocess
import sys

import pytest

from tests.harness.support import ROOT

SCRIPT = """
import sys
import workers.isolation.lean_pipeline
assert not {"lark", "unittest", "numpy.f2py.rules"} & sys.modules.keys()
import ifcopenshell.util.selector, numpy
numpy.testing.assert_equal(1, 1)
file = ifcopenshell.file()
beam = file.create_entity("IfcBeam", Name="V1")
assert ifcopenshell.util.selector.filter_elements(file, "IfcBeam, Name=V1") == {beam}
"""


@pytest.mark.slow
def test_tools_are_left_out_quietly_and_load_on_demand():
    ran = subprocess.run([sys.executable, "-c", SCRIPT], cwd=ROOT, capture_output=True, text=True)
    assert (ran.returncode, ran.stdout, ran.stderr) == (0, "", "")
