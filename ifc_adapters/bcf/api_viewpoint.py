"""A viewpoint as each version of the BCF-API wants it."""

import base64
import io
from typing import Any

Json = dict[str, Any]


def forms_of(viewpoint: Json, version: str) -> tuple[Json, Json]:
    """The whole viewpoint, and one without colours for a server that refuses the first."""
    viewpoint = dict(viewpoint)
    for key in {"perspective_camera", "orthogonal_camera"} & viewpoint.keys():
        camera = viewpoint[key] = dict(viewpoint[key])
        stated = camera.pop("aspect_ratio", None)
        if version == "3.0":
            camera["aspect_ratio"] = stated or _aspect_ratio(viewpoint)
    components = dict(viewpoint["components"])
    sign = "#" if version == "2.1" else ""  # OpenProject takes only # and lower case
    colours = [
        {"color": sign + each["color"].lstrip("#").lower(), "components": each["components"]}
        for each in components.pop("coloring")
    ]
    whole = viewpoint | {"components": components | {"coloring": colours}}
    return whole, viewpoint | {"components": components}


def _aspect_ratio(viewpoint: Json) -> float:
    from PIL import Image

    try:
        data = base64.b64decode(viewpoint["snapshot"]["snapshot_data"])
        width, height = Image.open(io.BytesIO(data)).size
    except (KeyError, OSError):
        return 1.0
    return width / height
