"""The checked model: the original text, byte for byte, with the results appended."""

import hashlib
import re
from dataclasses import replace
from itertools import filterfalse
from pathlib import Path

import numpy as np

from calc_core.arrays import ZERO
from calc_core.messages import say
from calc_core.results import Verification
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.text import end_of_data
from ifc_adapters.writing.analysis_model import write_model
from ifc_adapters.writing.author import Author
from ifc_adapters.writing.earlier import earlier_ids, without
from ifc_adapters.writing.result_sets import ResultSets
from ifc_adapters.writing.step import Ref
from ifc_adapters.writing.topology import Topology

_LINE_END = re.compile(rb"\r\n?|\n")


def annotate(
    model: IfcModel, verification: Verification, path: Path, *, analysis_model: bool = False
) -> None:
    """Write the model with this check's results in place of any earlier ones.

    With ``analysis_model``, the structure that was analysed and its reactions are added too.
    """
    earlier = earlier_ids(model)
    original = without(model.source, {step_id - model.offset for step_id in earlier})
    used = np.fromiter(filterfalse(earlier.__contains__, model.step_ids), int) - model.offset
    author = Author(
        model.file.schema_identifier,
        factor=model.units.factor,
        seed=hashlib.sha256(original).hexdigest() if earlier else model.sha256,
        first_id=int(used.max(initial=0)) + 1,
        used=used,
    )
    author.owner = _first(model, earlier, "IfcOwnerHistory")
    if author.owner is None and author.is_2x3 and verification.members:  # it is required there
        author.owner = author.owner_history()
    building = _first(model, earlier, "IfcBuilding")
    whole = building or _first(model, earlier, "IfcProject")
    ResultSets(author, model.units, model.own_id).write(verification, whole)
    context = _model_context(model)
    analysis_model &= not model.offset  # it is in the first file's coordinates
    if analysis_model and context is not None and verification.structure.nodes:
        _add_analysis_model(author, model, verification, context, building)
    _write(original, author.lines, path)


def _first(model: IfcModel, earlier: set[int], entity: str) -> Ref | None:
    ids = [found.id() for found in model.file.by_type(entity) if found.id() not in earlier]
    return Ref(min(ids) - model.offset) if ids else None


def _model_context(model: IfcModel) -> Ref | None:
    contexts = model.file.by_type("IfcGeometricRepresentationContext", include_subtypes=False)
    solid = [context.id() for context in contexts if context.CoordinateSpaceDimension == 3]
    return Ref(min(solid) - model.offset) if solid else None


def _add_analysis_model(
    author: Author, model: IfcModel, verification: Verification, context: Ref, building: Ref | None
) -> None:
    world = None
    if not author.is_2x3:
        world = author.add("IfcLocalPlacement", RelativePlacement=author.axes())
    # By now the self-weight is among the loads on members, where it must not be counted twice.
    cases = tuple(replace(case, self_weight=ZERO) for case in verification.structure.cases)
    structure = replace(verification.structure, cases=cases)
    items = write_model(
        Topology(author, context=context, placement=world),
        structure,
        name=say("Analysis model derived by Esteio"),
        building=building,
        derived=True,
        analyses=verification.analyses,
    )
    for index, member in items.members.items():
        source = structure.members[index].identity.step_id
        if model.own_id(source) is not None and model.file.by_id(source).is_a("IfcElement"):
            author.add(
                "IfcRelAssignsToProduct", RelatedObjects=[member], RelatingProduct=Ref(source)
            )


def _write(original: bytes, lines: list[str], path: Path) -> None:
    """Whole or not at all."""
    found = _LINE_END.search(original)
    line_end = found[0].decode() if found else "\n"
    cut = end_of_data(original)
    own_line = cut
    while original.endswith((b" ", b"\t"), 0, own_line):
        own_line -= 1
    if original[own_line - 1 : own_line] in b"\r\n":
        cut = own_line
    else:  # the section ends in mid-line, and no line is to be broken
        line_end = ""
    partial = path.with_name(f"{path.name}.part")
    try:
        with partial.open("wb") as stream:
            stream.write(memoryview(original)[:cut])
            stream.writelines((line + line_end).encode("ascii") for line in lines)
            stream.write(original[cut:])
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
