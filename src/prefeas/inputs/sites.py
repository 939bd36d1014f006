"""A table of sites: one project a row, in columns named by key."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from prefeas.errors import InputError, Problem, UnreadableError
from prefeas.importers.table import WORKBOOK, Row, read_table
from prefeas.inputs.data_files import DATA_KEYS, data_paths, overlaid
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
    notices: tuple[Problem, ...] = ()  # of the table as a whole, on its first row
    data_files: tuple[Path, ...] = ()


def split_key(title: str) -> tuple[str, int | None]:
    """`key`, or `key[3]` for the third cell of a series, as the key and a position counted from 0."""
    match = _CELL_OF_SERIES.fullmatch(title)
    return (match[1], int(match[2]) - 1) if match else (title, None)


def read_sites(path: Path, common: Mapping[str, Any]) -> list[Site]:
    """Each row's project, or its problems. An empty cell takes the common value, or else the default."""
    table = read_table(path)
    inputs = {key: spec for kind in KINDS for key, spec in get_kind(kind).inputs.items()}
    known = ["kind", "language", *DATA_KEYS, *inputs]
    counts = [sum(split_key(cell.lower())[0] in known for cell in row.cells) for row in table.rows[:20]]
    if not any(counts) or counts.index(max(counts)) == len(table.rows) - 1:
        raise UnreadableError(say("inputs.no_sites", path=path))
    header, *rows = table.rows[counts.index(max(counts)) :]
    titles = [cell.lower() for cell in header.cells]
    if twice := next((title for title in titles if title and titles.count(title) > 1), None):
        raise UnreadableError(say("inputs.column_twice", path=path, line=header.line, title=twice))

    keys = [split_key(title)[0] for title in titles]
    # A title that is near a key is a slip, and is refused with its row. Any other is a column of the user's own.
    ignored = [title for title, key in zip(titles, keys, strict=True) if title and not get_close_matches(key, known, 1)]
    numbers = [column for column, key in enumerate(keys) if key in inputs and inputs[key].is_number]
    decimal = _decimal_mark(table.delimiter, (row.cell(column) for row in rows for column in numbers))
    sites = []
    for row in _unmerged(rows, table.merged_down_to):
        if row.cell(0).startswith("#") and not any(row.cells[1:]):
            continue  # a comment
        try:
            filled = {title: cell for title, cell in _by_title(row, titles, str(path)) if title not in ignored}
            own = dict(_entries(filled, common, str(path), table.delimiter == WORKBOOK))
            entries = overlaid(common, own)
            project = read_project(entries, str(path), path.parent, decimal, own)
            sites.append(Site(row.line, project, data_files=tuple(data_paths(entries, path.parent).values())))
        except InputError as error:
            sites.append(Site(row.line, None, error.problems))
    notices = tuple(Problem(say("inputs.column_ignored"), title) for title in ignored)
    return [replace(site, notices=notices) for site in sites[:1]] + sites[1:]


def _unmerged(rows: list[Row], merged_down_to: Mapping[tuple[int, int], int]) -> Iterator[Row]:
    """A cell that is merged over several sites counts for each of them."""
    carried: dict[int, tuple[str, int]] = {}
    for row in rows:
        carried = {column: (text, last) for column, (text, last) in carried.items() if row.line <= last}
        for column, text in enumerate(row.cells):
            if last := merged_down_to.get((row.line, column)):
                carried[column] = text, last
        columns = range(max(len(row.cells), max(carried, default=0) + 1))
        yield Row(row.line, [carried[at][0] if at in carried else row.cell(at) for at in columns])


def _decimal_mark(delimiter: str, cells: Iterable[str]) -> str | None:
    """The mark that the table's other numbers settle on. A workbook's text cells have none of their own."""
    marks = {match[1] or match[2] for match in map(_SETTLES_DECIMAL.fullmatch, cells) if match}
    if delimiter == WORKBOOK or len(marks) > 1:
        return None
    return marks.pop() if marks else "." if delimiter == "," else None


def _by_title(row: Row, titles: list[str], source: str) -> Iterator[tuple[str, str]]:
    for column, cell in enumerate(row.cells):
        if cell and not "".join(titles[column : column + 1]):
            raise InputError(source, [Problem(say("inputs.cell_without_title", found=cell))])
        if cell:
            yield titles[column], cell


def _as_number(cell: str) -> float | str:
    """A workbook's numbers arrive as Python spells them; any other spelling was text in its cell."""
    return float(cell) if re.fullmatch(r"-?[0-9]+\.[0-9]+", cell) and repr(float(cell)) == cell else cell


def _entries(
    filled: dict[str, str], common: Mapping[str, Any], source: str, from_workbook: bool
) -> Iterator[tuple[str, Any]]:
    kind = kind_of({**common, **filled}, source)
    series: dict[str, list[Any]] = {}
    for title, cell in filled.items():
        key, position = split_key(title)
        spec = kind.inputs.get(key)
        value = _as_number(cell) if from_workbook else cell
        if spec is None or spec.length is None:
            yield title, value
        elif position is None:
            series[key] = _listed(cell, by_spaces=spec.is_number) if isinstance(value, str) else [value]
        elif 0 <= position < spec.length:
            start = common.get(key, default_inputs(kind)[key])
            cells = series.setdefault(key, list(start) if isinstance(start, list) else [start])
            cells += [None] * (spec.length - len(cells))
            cells[position] = value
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
