"""Checked files, and what to ask of them."""

import re
from collections import Counter

import ifcopenshell
import ifcopenshell.validate
from ifcopenshell.util.element import get_psets

from tests.builders.jobs import check

DERIVED = "[output]\nanalysis_model = true\n"


def checked(model, folder, settings=""):
    """The path of the annotated model, and the contents of results.json."""
    results = check(model, folder, settings)
    return folder / "out" / f"{model.stem}.checked.ifc", results


def only_adds(before: bytes, after: bytes):
    """Whether the new text is the old with one block of whole lines put in."""
    old, new = before.splitlines(keepends=True), after.splitlines(keepends=True)
    same = next((i for i, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), len(old))
    return len(new) >= len(old) and new[len(new) - len(old) + same :] == old[same:]


def errors(path, *, rules=False):
    """IfcOpenShell's validation errors, by kind: which of two equal GlobalIds it blames varies."""
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(ifcopenshell.open(path), logger, express_rules=rules)
    messages = (statement["message"] for statement in logger.statements)
    return Counter((text.split("\n")[0], *re.findall(r"Rule \S+", text)) for text in messages)


def sets_of(path):
    """Every property set, by its object's name and its own."""
    file = ifcopenshell.open(path)
    return {
        (product.Name, name): {key: value for key, value in values.items() if key != "id"}
        for product in file.by_type("IfcObjectDefinition")
        for name, values in get_psets(product).items()
    }


def census(path):
    return Counter(entity.is_a() for entity in ifcopenshell.open(path))
