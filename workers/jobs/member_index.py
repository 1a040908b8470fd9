"""A job's members in a SQLite file, so that a page of them never costs a parse of results.json."""

import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any, Literal

import orjson

INDEX = "members.sqlite"

Order = Literal["file", "utilisation"]
_ORDERS = {"file": "n", "utilisation": "utilisation DESC NULLS LAST, n"}


def write_index(results: dict[str, Any], path: Path) -> None:
    members = list(enumerate(results["members"]))
    with closing(sqlite3.connect(path)) as index, index:
        index.executescript(f"""
            PRAGMA journal_mode = OFF;
            PRAGMA synchronous = OFF;
            PRAGMA user_version = {results["format"]:d};
            CREATE TABLE members (n INTEGER PRIMARY KEY, status, role, utilisation, id, name);
            CREATE TABLE bodies (n INTEGER PRIMARY KEY, body);
        """)
        rows = (
            (n, m["status"], m["role"], m["utilisation"], m["global_id"], _folded(m["name"]))
            for n, m in members
        )
        index.executemany("INSERT INTO members VALUES (?, ?, ?, ?, ?, ?)", rows)
        bodies = ((n, orjson.dumps(member)) for n, member in members)
        index.executemany("INSERT INTO bodies VALUES (?, ?)", bodies)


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
