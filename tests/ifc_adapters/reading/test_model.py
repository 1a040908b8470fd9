"""IFC files as they are really saved give the clean file's structure, or one plain refusal."""

import io
import re
import zipfile

import pytest

from calc_core.messages import InputError
from examples.authoring.analytical import write_analysis_model
from ifc_adapters.reading.model import open_model
from tests.builders.analysis_actions import read
from tests.builders.analysis_models import portal
from tests.builders.jobs import check
from tests.builders.outcomes import said


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return write_analysis_model(portal(), tmp_path_factory.mktemp("clean") / "model.ifc")


def zipped(**entries):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name.replace("_", "."), content)
    return stream.getvalue()


def resaved(clean, folder, save, name="model.ifc"):
    (folder / name).write_bytes(save(clean.read_bytes()))
    return folder / name


FORMS = {
    "zip": lambda text: zipped(a_IFC=text, notes_txt=b""),
    "BOM": lambda text: b"\xef\xbb\xbf" + text,
    "UTF-16": lambda text: text.decode().encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.decode().encode("utf-16-be"),
    "CRLF": lambda text: text.replace(b"\n", b"\r\n"),
    "CR": lambda text: text.replace(b"\n", b"\r"),
    "one line": lambda text: text.replace(b"\n", b""),
    "wrapped lines": lambda text: text.replace(b",#", b",\n  #").replace(b"=", b" = "),
    "comments": lambda text: text.replace(b";\n#", b"; /* it's #1=X(); */\n#"),
    "doubled first line": lambda text: b"ISO-10303-21;\n" + text,
    "doubled header": lambda text: text[: text.index(b"DATA;")] + text,
    "METER": lambda text: text.replace(b".METRE.", b".METER."),
    "IFC4X1": lambda text: text.replace(b"'IFC4'", b"'IFC4X1'"),
    "IFC4X2": lambda text: text.replace(b"'IFC4'", b"'IFC4X2'"),
    "schema in lower case": lambda text: text.replace(b"'IFC4'", b"'ifc4_add2'"),
    "padding": lambda text: b"\n\n" + text + b"\x1a\0\0",
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_structure(clean, tmp_path, form):
    assert read(resaved(clean, tmp_path, FORMS[form])) == read(clean)


def test_a_zip_with_an_upper_case_extension_comes_back_as_plain_ifc(clean, tmp_path):
    results = check(resaved(clean, tmp_path, FORMS["zip"], "Model.IFCZIP"), tmp_path)
    assert len(results["members"]) == 3
    assert (tmp_path / "out" / "Model.checked.ifc").read_bytes().startswith(b"ISO-10303-21;")


@pytest.mark.parametrize(
    ("written", "name", "warned"),
    [
        (rb"Tre\X2\00E700E3\X0\o", "Treção", False),
        (rb"Tre\X\E7\S\co", "Treção", False),
        ("Treção".encode(), "Treção", False),
        ("Treção".encode("cp1252"), "Treção", True),
        (rb"\X2\D83CDFD7\X0\ \X4\0001F3D7\X0\ ", "🏗 🏗 ", False),
        (rb"C:\obra\it''s", r"C:\obra\it's", False),
    ],
)
def test_names(clean, tmp_path, written, name, warned):
    path = resaved(clean, tmp_path, lambda text: text.replace(b"'B1'", b"'" + written + b"'"))
    assert read(path).members[1].identity.name == name
    assert said(open_model(path).warnings, "Windows-1252") == warned


def without(keyword):
    return lambda text: re.sub(rb"#\d+=" + keyword + rb"\(.*\n", b"", text, count=1)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: b" \r\n", "empty"),
        (lambda text: b"%PDF-1.7", "not an IFC"),
        (lambda text: b'<?xml version="1.0"?><ifcXML/>', "ifcXML"),
        (lambda text: text[:-30], "truncated"),
        (lambda text: text.replace(b"'IFC4'", b"'AUTOMOTIVE_DESIGN'"), "AUTOMOTIVE_DESIGN"),
        (lambda text: re.sub(rb"FILE_SCHEMA.*", b"", text), "names no schema"),
        (lambda text: zipped(a_ifc=text)[:-40], "zip archive is truncated"),
        (lambda text: zipped(a_txt=text), "no .ifc"),
        (lambda text: zipped(a_ifc=text, b_ifc=text), "2 IFC files"),
        (lambda text: text.replace(b"'B1'", b"'B1"), "damaged"),
        (lambda text: text.replace(b"\n#21=", b"\n#20="), "twice"),
        (lambda text: text.replace(b"-10000.", b"NaN"), "not a number"),
        (lambda text: text.replace(b"-10000.", b"-10000,5"), "damaged"),
        (lambda text: text.replace(b"-10000.", b"'-10000'"), "damaged"),
        (lambda text: text.replace(b"(6.,0.,4.)", b"(6,5,0.,4.)"), "damaged"),
        (lambda text: text.replace(b".METRE.", b".FURLONG."), "length unit"),
        (lambda text: text.replace(b"LINEARACTION", b"CABLEACTION"), "CABLEACTION"),
        (lambda text: text.replace(b".GLOBAL_COORDS.", b".LOCAL."), "damaged"),
        (without(b"IFCSTRUCTURALLOADLINEARFORCE"), "incomplete"),
        (without(b"IFCSTRUCTURALLINEARACTION"), "incomplete"),
        (without(b"IFCBOUNDARYNODECONDITION"), "incomplete"),
    ],
)
def test_a_damaged_file_is_refused_with_its_cause(clean, tmp_path, spoil, cause):
    with pytest.raises(InputError, match=cause):
        read(resaved(clean, tmp_path, spoil))


def test_a_zip_above_the_limit_is_not_unzipped(clean, tmp_path):
    with pytest.raises(InputError, match="limit"):
        open_model(resaved(clean, tmp_path, FORMS["zip"]), max_unzipped=1000)


@pytest.mark.parametrize("value", [b"IFCDOUBLE(1.5)", b"IFCREAL(nan)"])
def test_a_bad_value_in_a_property_harms_nothing(clean, tmp_path, value):
    line = b"#9000=IFCPROPERTYSINGLEVALUE('P',$," + value + b",$);\nENDSEC;\nEND"
    path = resaved(clean, tmp_path, lambda text: text.replace(b"ENDSEC;\nEND", line))
    assert read(path) == read(clean)


@pytest.mark.parametrize(
    "name", ["constructivity-steel-bridge", "geometrygym-surface-member", "geometrygym-rc-beam"]
)
def test_real_files_that_ifcopenshell_will_not_open(corpus, name):
    assert open_model(corpus / "ifc" / f"{name}.ifc").by_type("IfcProduct")
