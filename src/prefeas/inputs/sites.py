"""A table of sites: one project a row, in columns named by key."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from prefeas.errors import InputError, Problem, UnreadableError
from prefeas.importers.table import WORKBOOK, Row, Table, read_table
from prefeas.inputs.data_files import DATA_KEYS
from prefeas.inputs.project import Project, kind_of, read_project
from prefeas.locales import say
from prefeas.schema import KINDS, get_kind
from prefeas.schema.defaults import default_inputs

_CELL_OF_SERIES = re.compile(r"(\w+) ?\[([0-9]{1,3})\]")
_SETTLES_DECIMAL = re.compile(r"-?(?:0([.,])[0-9]+|[0-9]+([.,])(?:[0-9]{1,2}|[0-9]{4,}))")


@dataclass(frozen=True)
class Site:
    line: int
    project: Project | None
    problems: tuple[Problem, ...] = ()


def split_key(title: str) -> tuple[str, int | None]:
    """`key`, or `key[3]` for the third cell of a series, as the key and a position counted from 0."""
    match = _CELL_OF_SERIES.fullmatch(title)
    return (match[1], int(match[2]) - 1) if match else (title, None)


def read_sites(path: Path, common: Mapping[str, Any]) -> list[Site]:
    """Each row's project, or its problems. An empty cell takes the common value, or else the default."""
    table = read_table(path)
    known = {"kind", "language", *DATA_KEYS, *(key for kind in KINDS for key in get_kind(kind).inputs)}
    counts = [sum(split_key(cell.lower())[0] in known for cell in row.cells) for row in table.rows[:20]]
    if not any(counts) or counts.index(max(counts)) == len(table.rows) - 1:
        raise UnreadableError(say("inputs.no_sites", path=path))
    header, *rows = table.rows[counts.index(max(counts)) :]
    titles = [cell.lower() for cell in header.cells]
    if twice := next((title for title in titles if title and titles.count(title) > 1), None):
        raise UnreadableError(say("inputs.column_twice", path=path, line=header.line, title=twice))
    decimal = _decimal_mark(table)
    return [_site(row, titles, common, path, decimal) for row in rows if not row.cell(0).startswith("# ")]


def _decimal_mark(table: Table) -> str | None:
    if table.delimiter == WORKBOOK:
        return "."
    matches = (_SETTLES_DECIMAL.fullmatch(cell) for row in table.rows for cell in row.cells)
    marks = {match[1] or match[2] for match in matches if match}
    return marks.pop() if len(marks) == 1 else "." if not marks and table.delimiter == "," else None


def _site(row: Row, titles: list[str], common: Mapping[str, Any], path: Path, decimal: str | None) -> Site:
    try:
        entries = dict(common) | dict(_entries(row, titles, common, str(path)))
        return Site(row.line, read_project(entries, str(path), path.parent, decimal))
    except InputError as error:
        return Site(row.line, None, error.problems)


def _entries(row: Row, titles: list[str], common: Mapping[str, Any], source: str) -> Iterator[tuple[str, Any]]:
    if stray := [cell for column, cell in enumerate(row.cells) if cell and not "".join(titles[column : column + 1])]:
        raise InputError(source, [Problem(say("inputs.cell_without_title", found=stray[0]))])
    filled = {title: cell for title, cell in zip(titles, row.cells, strict=False) if cell}
    kind = kind_of({**common, **filled}, source)
    series: dict[str, list[Any]] = {}
    for title, cell in filled.items():
        key, position = split_key(title)
        spec = kind.inputs.get(key)
        if spec is None or spec.length is None:
            yield title, cell
        elif position is None:
            series[key] = _listed(cell, by_spaces=spec.is_number)
        elif 0 <= position < spec.length:
            start = common.get(key, default_inputs(kind)[key])
            cells = series.setdefault(key, list(start) if isinstance(start, list) else [start])
            cells += [None] * (spec.length - len(cells))
            cells[position] = cell
        else:
            raise InputError(source, [Problem(say("inputs.no_such_position", length=spec.length), title)])
    yield from series.items()


def _listed(cell: str, by_spaces: bool) -> list[str]:
    """The values of a series written in one cell."""
    inside = cell.removeprefix("[").removesuffix("]").strip()
    separator = next((mark for mark in (";", "|", ", ") if mark in inside), None)
    if separator is None and (inside != cell or inside.count(",") > 1) and " " not in inside:
        separator = ","
    if separator is None and re.fullmatch(r"[0-9]{1,2} [0-9]{3}", inside):
        return [inside]  # 1 300 is one number
    return [item.strip(' "') for item in inside.split(separator)] if separator or by_spaces else [inside]
