"""Deflate64, with which Windows zips large files, and which ``zipfile`` does not read."""

import io
import struct
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO, Any

import inflate64

_METHOD = 9
_ENCRYPTED = 0x1
_HEADER = struct.Struct("<4s22xHH")  # its signature, and the lengths of its two last fields
_BITE = 1024  # bytes, which cannot swell to more than some tens of megabytes


def open_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, stream: IO[bytes]) -> IO[bytes]:
    """The contents of an entry of the archive in ``stream``, and never more than it declares."""
    if entry.compress_type != _METHOD or entry.flag_bits & _ENCRYPTED:
        return archive.open(entry)
    return io.BufferedReader(_Pieces(_inflated(entry, stream)))


def _inflated(entry: zipfile.ZipInfo, stream: IO[bytes]) -> Iterator[bytes]:
    stream.seek(entry.header_offset)
    signature, name, extra = _HEADER.unpack(stream.read(_HEADER.size).ljust(_HEADER.size))
    if signature != b"PK\x03\x04":
        raise zipfile.BadZipFile
    stream.seek(name + extra, io.SEEK_CUR)
    inflater, left, size, checksum = inflate64.Inflater(), entry.compress_size, 0, 0
    while bite := stream.read(min(left, _BITE)):
        try:
            piece = inflater.inflate(bite)
        except ValueError as error:
            raise zipfile.BadZipFile from error
        left, size, checksum = left - len(bite), size + len(piece), zlib.crc32(piece, checksum)
        if size > entry.file_size:
            raise zipfile.BadZipFile
        yield piece
    if checksum != entry.CRC:
        raise zipfile.BadZipFile


class _Pieces(io.RawIOBase):
    def __init__(self, pieces: Iterator[bytes]) -> None:
        self._pieces, self._left = filter(None, pieces), memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._left = self._left or memoryview(next(self._pieces, b""))
        count = min(len(buffer), len(self._left))
        buffer[:count], self._left = self._left[:count], self._left[count:]
        return count
