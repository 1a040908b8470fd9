"""The cells of an Excel workbook as text, within limits that a small file cannot get round."""

import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from calc_core.messages import InputError, say
from ifc_adapters.archives import DAMAGED_ZIP

_MOST_UNZIPPED = 1 << 30
_MOST_COLUMNS = 256  # that hold a value
_MOST_ROWS = 1 << 20  # Excel's own
_MOST_BLANKS = 12_000_000  # cells that only pad a row out, over the whole workbook
_NO_CELLS: list[str] = []  # shared by every empty row

Rows = list[list[str]]


class Sheet(NamedTuple):
    title: str
    hidden: bool
    rows: Rows


def read_sheets(path: Path, max_unzipped: int | None = None) -> list[Sheet]:
    """A number has an exponent, so that no mark in it can mean thousands."""
    import openpyxl

    require_workbook_size(path, max_unzipped)
    with _readable(path), path.open("rb") as stream, warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(stream, read_only=True, data_only=True)
        reader = _Reader(path.name)
        return [Sheet(s.title, s.sheet_state != "visible", reader.rows(s)) for s in book.worksheets]


def require_workbook_size(path: Path, max_unzipped: int | None) -> None:
    """zipfile never yields more than the size that an entry declares."""
    limit = min(max_unzipped or _MOST_UNZIPPED, _MOST_UNZIPPED)
    with _readable(path), zipfile.ZipFile(path) as archive:
        size = sum(entry.file_size for entry in archive.infolist())
    if size > limit:
        raise InputError(
            say(
                "The workbook {file} unzips to {size:,} bytes, more than the limit of {limit:,}.",
                file=path.name,
                size=size,
                limit=limit,
            )
        )


@contextmanager
def _readable(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (*DAMAGED_ZIP, OSError, KeyError, SyntaxError) as error:
        raise InputError(
            say("{file} is not a workbook that can be read. Save it as .xlsx.", file=path.name)
        ) from error


class _Reader:
    def __init__(self, name: str) -> None:
        self._name, self._blanks = name, 0

    def rows(self, sheet: Any) -> Rows:
        sheet.reset_dimensions()  # some programs state them wrongly
        rows: Rows = []
        for row in islice(sheet.iter_rows(values_only=True), _MOST_ROWS + 1):
            rows.append(self._cells(row, sheet) if row else _NO_CELLS)
        if len(rows) > _MOST_ROWS:
            raise self._too_large(sheet)
        return rows

    def _cells(self, row: tuple[object, ...], sheet: Any) -> list[str]:
        beyond = row[_MOST_COLUMNS:]
        self._blanks += len(beyond)
        if beyond.count(None) < len(beyond) or self._blanks > _MOST_BLANKS:
            raise self._too_large(sheet)
        cells = [_text(cell) for cell in row[:_MOST_COLUMNS]]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def _too_large(self, sheet: Any) -> InputError:
        return InputError(
            say(
                "The sheet {sheet} of {file} reaches past the limit of {columns} columns or "
                "{rows:,} rows. Delete those that are not in use.",
                sheet=sheet.title,
                file=self._name,
                columns=_MOST_COLUMNS,
                rows=_MOST_ROWS,
            )
        )


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.0f}" if cell.is_integer() else f"{cell:.16e}"
    return "" if cell is None else str(cell).strip()
