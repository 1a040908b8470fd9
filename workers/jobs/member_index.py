"""A job's members in a SQLite file, so that a page of them never costs a parse of results.json."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import IO, Literal

import orjson

INDEX = "members.sqlite"

Order = Literal["file", "utilisation"]
_ORDERS = {"file": "n", "utilisation": "utilisation DESC NULLS LAST, n"}


def write_index(results: Path, path: Path) -> None:
    with results.open("rb") as file, closing(sqlite3.connect(path)) as index, index:
        result_format, bodies = _format_and_members(file)
        index.executescript(f"""
            PRAGMA journal_mode = OFF;
            PRAGMA synchronous = OFF;
            PRAGMA user_version = {result_format:d};
            CREATE TABLE members (n INTEGER PRIMARY KEY, status, role, utilisation, id, name);
            CREATE TABLE bodies (n INTEGER PRIMARY KEY, body);
        """)
        for n, body in enumerate(bodies):
            m = orjson.loads(body)
            row = (n, m["status"], m["role"], m["utilisation"], m["global_id"], _folded(m["name"]))
            index.execute("INSERT INTO members VALUES (?, ?, ?, ?, ?, ?)", row)
            index.execute("INSERT INTO bodies VALUES (?, ?)", (n, body))


def _format_and_members(file: IO[bytes]) -> tuple[int, Iterator[bytes]]:
    """Members that have a line each are read one at a time: as objects they may take gigabytes."""
    head = file.readline()
    if head.endswith(b'"members":[\n'):
        lines = (line.rstrip(b",\n") for line in file if line.startswith(b"{"))
        return orjson.loads(head + b"]}")["format"], lines
    whole = orjson.loads(head + file.read())
    return whole["format"], map(orjson.dumps, whole["members"])


def result_format(path: Path) -> int:
    with _opened(path) as index:
        return int(index.execute("PRAGMA user_version").fetchone()[0])


def find_members(
    path: Path,
    *,
    status: str | None,
    role: str | None,
    global_id: str | None,
    name: str | None,
    min_utilisation: float | None,
    order: Order,
    offset: int,
    limit: int,
) -> tuple[int, list[bytes]]:
    """How many members match, and one page of them, each as JSON."""
    filters = {
        "status = ?": status,
        "role = ?": role,
        "id = ?": global_id,
        "instr(name, ?)": _folded(name) or None,
        "utilisation >= ?": min_utilisation,
    }
    given = {test: value for test, value in filters.items() if value is not None}
    matching, values = f"FROM members WHERE {' AND '.join(given) or 1}", [*given.values()]
    with _opened(path) as index:
        total = index.execute(f"SELECT count(*) {matching}", values).fetchone()[0]
        page = f"SELECT n, utilisation {matching} ORDER BY {_ORDERS[order]} LIMIT ? OFFSET ?"
        bodies = f"SELECT body FROM ({page}) JOIN bodies USING (n) ORDER BY {_ORDERS[order]}"
        return total, [row[0] for row in index.execute(bodies, [*values, limit, offset])]


def _folded(name: str | None) -> str:
    return (name or "").casefold()


def _opened(path: Path) -> "closing[sqlite3.Connection]":
    path.stat()  # a clearer error than SQLite's, should the job have just been deleted
    return closing(sqlite3.connect(f"{path.as_uri()}?immutable=1", uri=True))
