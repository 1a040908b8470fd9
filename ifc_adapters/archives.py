"""What is common to the zip archives that users send: models, workbooks and BCF files."""

import lzma
import struct
import zipfile
import zlib

MOST_MODELS = 50
"""In one check, whether they come loose or zipped."""

DAMAGED_ZIP = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    struct.error,
    EOFError,
    OverflowError,
    RuntimeError,  # a password, or a method of compression that Python lacks
    ValueError,  # a name that is flagged as UTF-8 and is not, or an offset before the start
)
"""All that ``zipfile`` raises for an archive that it cannot read, but for ``OSError``."""
