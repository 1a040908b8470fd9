"""The topics of a BCF XML 2.1 or 3.0 file, in the terms of the BCF-API."""

import base64
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, ParseError, fromstring

from calc_core.messages import InputError, say
from ifc_adapters.archives import DAMAGED_ZIP

_CAMERAS = {"PerspectiveCamera": "perspective_camera", "OrthogonalCamera": "orthogonal_camera"}
_VECTORS = {
    "CameraViewPoint": "camera_view_point",
    "CameraDirection": "camera_direction",
    "CameraUpVector": "camera_up_vector",
}
_SCALARS = {
    "FieldOfView": "field_of_view",
    "ViewToWorldScale": "view_to_world_scale",
    "AspectRatio": "aspect_ratio",
}


@dataclass(frozen=True)
class Topic:
    guid: str
    title: str
    description: str
    topic_type: str | None
    priority: str | None
    labels: tuple[str, ...]
    viewpoint: dict[str, Any] | None  # the first one, with its snapshot inline


@dataclass(frozen=True)
class Issues:
    project: str | None  # what names the model from one revision to the next
    topics: list[Topic]


def read_bcf(path: Path) -> Issues:
    try:
        with zipfile.ZipFile(path) as archive:
            archive.getinfo("bcf.version")
            markups = {
                name.removesuffix("markup.bcf"): fromstring(archive.read(name))
                for name in archive.namelist()
                if name.endswith("/markup.bcf")
            }
            topics = [_topic(archive, folder, markup) for folder, markup in markups.items()]
            return Issues(_project(archive, list(markups.values())), topics)
    except OSError as error:
        raise InputError(
            say("{name} cannot be read: {cause}", name=path.name, cause=error.strerror)
        ) from error
    except (*DAMAGED_ZIP, ParseError, LookupError) as error:
        raise InputError(say("{name} is not a BCF file, or is damaged", name=path.name)) from error


def _project(archive: zipfile.ZipFile, markups: list[Element]) -> str | None:
    ids = []
    if "project.bcfp" in archive.namelist():
        ids = [e.get("ProjectId") for e in fromstring(archive.read("project.bcfp")).iter("Project")]
    ids += [file.get("IfcProject") for markup in markups for file in markup.iter("File")]
    return next(filter(None, ids), None)


def _topic(archive: zipfile.ZipFile, folder: str, markup: Element) -> Topic:
    (topic,) = markup.findall("Topic")
    labels = (e.text or "" for e in [*topic.findall("Labels"), *topic.findall("Labels/Label")])
    views = [*markup.findall("Viewpoints"), *topic.findall("Viewpoints/ViewPoint")]  # 2.1, 3.0
    return Topic(
        guid=topic.attrib["Guid"].lower(),
        title=topic.findtext("Title", ""),
        description=topic.findtext("Description", ""),
        topic_type=topic.get("TopicType"),
        priority=topic.findtext("Priority"),
        labels=tuple(label.strip() for label in labels if label.strip()),
        viewpoint=_viewpoint(archive, folder, views[0]) if views else None,
    )


def _viewpoint(archive: zipfile.ZipFile, folder: str, reference: Element) -> dict[str, Any]:
    view = fromstring(archive.read(folder + reference.findtext("Viewpoint", "viewpoint.bcfv")))
    viewpoint: dict[str, Any] = {
        key: _camera(camera) for tag, key in _CAMERAS.items() for camera in view.findall(tag)
    }
    visibility = view.find("Components/Visibility")
    visible = visibility is None or visibility.get("DefaultVisibility") in ("true", "1")
    viewpoint["components"] = {
        "selection": _components(view, "Components/Selection"),
        "coloring": [
            {"color": color.attrib["Color"], "components": _components(color, ".")}
            for color in view.findall("Components/Coloring/Color")
        ],
        "visibility": {
            "default_visibility": visible,
            "exceptions": _components(view, "Components/Visibility/Exceptions"),
        },
    }
    if snapshot := reference.findtext("Snapshot"):
        viewpoint["snapshot"] = {
            "snapshot_type": "png" if snapshot.lower().endswith(".png") else "jpg",
            "snapshot_data": base64.b64encode(archive.read(folder + snapshot)).decode(),
        }
    return viewpoint


def _camera(camera: Element) -> dict[str, Any]:
    vectors = {
        key: {axis.lower(): float(camera.findtext(f"{tag}/{axis}", "")) for axis in "XYZ"}
        for tag, key in _VECTORS.items()
    }
    scalars = {key: float(text) for tag, key in _SCALARS.items() if (text := camera.findtext(tag))}
    return vectors | scalars


def _components(parent: Element, path: str) -> list[dict[str, str]]:
    guids = (component.get("IfcGuid") for component in parent.findall(f"{path}//Component"))
    return [{"ifc_guid": guid} for guid in guids if guid]
