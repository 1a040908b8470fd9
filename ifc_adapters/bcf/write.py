"""Write topics as a BCF XML 2.1 or 3.0 file."""

import re
import uuid
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ifc_adapters.bcf.camera import ASPECT_RATIO, FIELD_OF_VIEW, Camera

MOST_COMPONENTS = 999
_WARNING = "Warning"
HIGHLIGHT = "D55E00"
_NAMESPACE = uuid.UUID("6f1d0c52-8a3e-5b47-9c21-e57e10bcf000")
_IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_AUTHOR, _TYPE, _STATUS, _PRIORITY = "Esteio", "Error", "Open", "High"


@dataclass(frozen=True)
class Project:
    global_id: str  # of the IfcProject, or empty
    name: str
    file: str
    others: tuple["Project", ...] = ()  # the further files of a federated model

    @property
    def guid(self) -> uuid.UUID:
        return uuid.uuid5(_NAMESPACE, _text(self.global_id or self.name))


@dataclass(frozen=True)
class Issue:
    key: str  # the same from one revision to the next: its GUID is made of it
    title: str
    description: str
    label: str
    components: Sequence[str]  # IFC GlobalIds
    camera: Camera
    snapshot: bytes
    warning: bool = False  # it may be a failure, but that hangs on an open question


def write_bcf(project: Project, issues: Sequence[Issue], path: Path, version: str = "2.1") -> None:
    modern = version == "3.0"
    labels = sorted({issue.label for issue in issues})
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("bcf.version", _xml(_version(version)))
        archive.writestr("project.bcfp", _xml(_project(project, modern)))
        if modern:
            archive.writestr("extensions.xml", _xml(_extensions(labels)))
        for issue in issues:
            guid = uuid.uuid5(project.guid, _text(issue.key))
            view = str(uuid.uuid5(guid, f"{issue.components} {issue.camera.eye.round(2)}"))
            markup = _markup(project, issue, str(guid), view, modern)
            archive.writestr(f"{guid}/markup.bcf", _xml(markup))
            archive.writestr(f"{guid}/viewpoint.bcfv", _xml(_viewpoint(issue, view, modern)))
            archive.writestr(f"{guid}/snapshot.png", issue.snapshot, zipfile.ZIP_STORED)


def _text(text: str) -> str:
    return _NOT_XML.sub(" ", text)


def _xml(root: Element) -> bytes:
    indent(root)
    return bytes(tostring(root, encoding="UTF-8", xml_declaration=True))


def _add(parent: Element, **children: str) -> None:
    for tag, text in children.items():
        SubElement(parent, tag).text = _text(text)


def _version(version: str) -> Element:
    root = Element("Version", VersionId=version)
    if version == "2.1":
        _add(root, DetailedVersion=version)
    return root


def _project(project: Project, modern: bool) -> Element:
    root = Element("ProjectInfo" if modern else "ProjectExtension")
    name = _text(project.name).strip() or project.file
    identifier = _text(project.global_id).strip() or str(project.guid)
    _add(SubElement(root, "Project", ProjectId=identifier), Name=name)
    if not modern:
        _add(root, ExtensionSchema="")
    return root


def _extensions(labels: Sequence[str]) -> Element:
    root = Element("Extensions")
    for plural, tag, values in (
        ("TopicTypes", "TopicType", [_TYPE, _WARNING]),
        ("TopicStatuses", "TopicStatus", [_STATUS, "Closed"]),
        ("Priorities", "Priority", [_PRIORITY]),
        ("TopicLabels", "TopicLabel", labels),
        ("Users", "User", [_AUTHOR]),
    ):
        group = SubElement(root, plural)
        for value in values:
            _add(group, **{tag: value})
    return root


def _markup(project: Project, issue: Issue, guid: str, view: str, modern: bool) -> Element:
    root = Element("Markup")
    header = SubElement(root, "Header")
    files = SubElement(header, "Files") if modern else header
    for each in (project, *project.others):
        file = SubElement(files, "File")
        if _IFC_GUID.fullmatch(each.global_id):
            file.set("IfcProject", each.global_id)
        _add(file, Filename=each.file)
    kind = _WARNING if issue.warning else _TYPE
    topic = SubElement(root, "Topic", Guid=guid, TopicType=kind, TopicStatus=_STATUS)
    _add(topic, Title=issue.title, Priority=_PRIORITY)
    if modern:
        _add(SubElement(topic, "Labels"), Label=issue.label)
    else:
        _add(topic, Labels=issue.label)
    now = datetime.now(UTC).isoformat(timespec="seconds")
    _add(topic, CreationDate=now, CreationAuthor=_AUTHOR, Description=issue.description)
    if modern:
        reference = SubElement(SubElement(topic, "Viewpoints"), "ViewPoint", Guid=view)
    else:
        reference = SubElement(root, "Viewpoints", Guid=view)
    _add(reference, Viewpoint="viewpoint.bcfv", Snapshot="snapshot.png")
    return root


def _viewpoint(issue: Issue, guid: str, modern: bool) -> Element:
    root = Element("VisualizationInfo", Guid=guid)
    components = SubElement(root, "Components")
    selected = [each for each in issue.components if _IFC_GUID.fullmatch(each)][:MOST_COMPONENTS]
    if selected:
        _select(SubElement(components, "Selection"), selected)
    SubElement(components, "Visibility", DefaultVisibility="true")
    if selected:
        colour = SubElement(SubElement(components, "Coloring"), "Color", Color=HIGHLIGHT)
        _select(SubElement(colour, "Components") if modern else colour, selected)
    camera = SubElement(root, "PerspectiveCamera")
    for tag, vector in (
        ("CameraViewPoint", issue.camera.eye),
        ("CameraDirection", issue.camera.direction),
        ("CameraUpVector", issue.camera.up),
    ):
        x, y, z = (f"{value:.6f}" for value in vector)
        _add(SubElement(camera, tag), X=x, Y=y, Z=z)
    _add(camera, FieldOfView=f"{FIELD_OF_VIEW:g}")
    if modern:
        _add(camera, AspectRatio=f"{ASPECT_RATIO:.6f}")
    return root


def _select(parent: Element, global_ids: Sequence[str]) -> None:
    for global_id in global_ids:
        SubElement(parent, "Component", IfcGuid=global_id)
