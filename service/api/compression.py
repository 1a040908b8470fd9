"""Answers in gzip, for clients that take it."""

import re
import zlib
from collections.abc import Iterable, Iterator, Mapping

from fastapi import Request, Response
from fastapi.responses import StreamingResponse

_SMALLEST = 1024  # bytes that are worth it
_LEVEL = 3  # higher levels take twice the time, for a tenth less


def streamed(
    request: Request, chunks: Iterable[bytes], size: int, media_type: str, **headers: str
) -> Response:
    """Chunks are read and compressed off the event loop. Underscores in headers become hyphens."""
    sent: Mapping[str, str] = {"content-length": str(size)}
    if size >= _SMALLEST and media_type != "application/zip" and _takes_gzip(request):
        chunks, sent = _gzipped(chunks), {"content-encoding": "gzip"}
    named = {name.replace("_", "-"): value for name, value in headers.items()}
    return StreamingResponse(
        chunks, headers={**named, **sent, "vary": "accept-encoding"}, media_type=media_type
    )


def _takes_gzip(request: Request) -> bool:
    offers = request.headers.get("accept-encoding", "").lower().replace(" ", "").split(",")
    return any(re.fullmatch(r"gzip(;q=(1|0?\.\d*[1-9]).*)?", offer) for offer in offers)


def _gzipped(chunks: Iterable[bytes]) -> Iterator[bytes]:
    compressor = zlib.compressobj(_LEVEL, wbits=zlib.MAX_WBITS | 16)
    yield from map(compressor.compress, chunks)
    yield compressor.flush()
