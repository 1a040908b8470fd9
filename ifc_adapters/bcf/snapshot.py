"""The picture that a camera sees: the members at issue, in colour, within the frame."""

import struct
import zlib
from collections.abc import Mapping, Sequence

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from calc_core.arrays import Floats
from ifc_adapters.bcf.camera import ASPECT_RATIO, Camera
from ifc_adapters.bcf.write import HIGHLIGHT

_SAMPLING = 2  # drawn this many times too large, then reduced, to smooth the lines
_HEIGHT = 540 * _SAMPLING
_WIDTH = round(_HEIGHT * ASPECT_RATIO)
_NEAR = 0.3  # metres ahead of the eye
_MOST_LINES = 1500
_PAPER, _FAINT, _STRONG, _INK, _MARK = range(5)
_PALETTE = bytes.fromhex(f"FFFFFF C9D0D8 8793A1 1C2530 {HIGHLIGHT}")


def draw_snapshot(
    camera: Camera, lines: Floats, targets: Sequence[int], captions: Mapping[int, str]
) -> bytes:
    """A PNG of lines (n, 2, 3). Captions, by line, are for figures: the font has little else."""
    image = Image.new("P", (_WIDTH, _HEIGHT), _PAPER)
    image.putpalette(_PALETTE)
    pen = ImageDraw.Draw(image)
    _draw_context(pen, camera, lines, lines[list(targets)] if targets else lines)
    pixels = _pixels(camera.view(lines[list(targets)]))
    width = (6 if len(targets) < 40 else 3) * _SAMPLING
    for line in pixels.reshape(-1, 4).tolist():
        pen.line(line, _MARK, width)
    middles = dict(zip(targets, pixels.mean(axis=1).tolist(), strict=True))
    _draw_captions(pen, [(middles[index], text) for index, text in captions.items()])
    return _png(image.convert("RGB").reduce(_SAMPLING))


def _png(image: Image.Image) -> bytes:
    """With no filter on its rows. Pillow tries four on each, to no gain on a line drawing."""
    rows = np.pad(np.asarray(image).reshape(image.height, -1), ((0, 0), (1, 0)))
    header = struct.pack(">2I5B", *image.size, 8, 2, 0, 0, 0)  # 8 bits each of R, G and B
    png = b"\x89PNG\r\n\x1a\n"
    for chunk in (b"IHDR" + header, b"IDAT" + zlib.compress(rows.data, 2), b"IEND"):
        png += struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
    return png


def _pixels(seen: Floats) -> Floats:
    return Camera.project(seen) * (_HEIGHT / 2, -_HEIGHT / 2) + (_WIDTH / 2, _HEIGHT / 2)


def _draw_context(pen: ImageDraw.ImageDraw, camera: Camera, lines: Floats, focus: Floats) -> None:
    """The members nearest to the focus, the closer ones darker."""
    low, high = focus.min(axis=(0, 1)), focus.max(axis=(0, 1))
    middles = lines.mean(axis=1)
    away = np.linalg.norm(middles - np.clip(middles, low, high), axis=1)
    seen = camera.view(lines)
    ahead = np.flatnonzero(seen[:, :, 2].min(axis=1) > _NEAR)
    order = ahead[np.lexsort((seen[ahead, 0, 2], away[ahead].round()))][:_MOST_LINES][::-1]
    reach = max(4.5, 0.15 * float(np.linalg.norm(high - low)))
    pixels = _pixels(seen[order]).reshape(-1, 4).tolist()
    for line, close in zip(pixels, (away[order] <= reach).tolist(), strict=True):
        pen.line(line, _STRONG if close else _FAINT, 3 if close else 2)


def _draw_captions(pen: ImageDraw.ImageDraw, captions: list[tuple[list[float], str]]) -> None:
    size = 15 * _SAMPLING
    font = ImageFont.load_default(size)
    taken: list[list[float]] = []
    for (x, y), text in captions:
        if any(abs(x - u) < 4 * size and abs(y - v) < 2 * size for u, v in taken):
            continue
        taken.append([x, y])
        half = pen.textlength(text, font) / 2 + size / 3
        pen.rounded_rectangle((x - half, y - 0.7 * size, x + half, y + 0.7 * size), size / 4, _INK)
        pen.text((x, y), text, _PAPER, font, anchor="mm")
