"""Every cell and name of a workbook, as the file has them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

from prefeas.xlsx import formula, limits
from prefeas.xlsx.address import MAX_COLUMN, MAX_ROW, Address, Area, Position, a1, column_number
from prefeas.xlsx.package import Package, local_name, parse_xml, reporting_damage, rich_text

_CELL_TAG = re.compile(rb"[<:]c[\s>/]")
_ADDRESS = re.compile(r"([A-Z]{1,3})([0-9]{1,7})")
_EPOCH = datetime(1899, 12, 30)
_DAYS_TO_1904 = 1462


@dataclass(frozen=True)
class CellError:
    code: str

    def __str__(self) -> str:
        return self.code


Value = float | str | bool | datetime | CellError | None


class Cell(NamedTuple):
    value: Value  # for a formula, whatever the file has stored
    source: str | None = None  # the formula, or the shared one that it copies
    offset: Position = (0, 0)  # from the cell that holds the shared formula

    @property
    def formula(self) -> str | None:
        return formula.shifted(self.source, *self.offset) if self.source and any(self.offset) else self.source


BLANK = Cell(None)


@dataclass(frozen=True)
class Book:
    sheets: dict[str, dict[Position, Cell]]
    names: Mapping[tuple[str | None, str], str]

    def cell(self, address: Address) -> Cell:
        return self.sheets.get(address.sheet, {}).get(address[1:], BLANK)

    @cached_property
    def _titles(self) -> dict[str, str]:
        return {title.lower(): title for title in self.sheets}

    def title(self, spelling: str) -> str | None:
        """The sheet that a formula means by this spelling."""
        return self._titles.get(spelling.lower())

    def definition(self, name: str, sheet: str | None = None) -> str | None:
        """A name's formula, as seen from a sheet."""
        return self.names.get((sheet, name), self.names.get((None, name)))

    def named_area(self, name: str, sheet: str | None = None) -> Area | None:
        """The cells of a name; None if it is missing or stands for anything else."""
        pieces = formula.split((self.definition(name, sheet) or "").strip())
        target = formula.pointer(pieces[1]) if len(pieces) == 3 and not pieces[0] + pieces[2] else None
        title = self.title(target.sheet) if target and target.sheet and target.corners else None
        return target.area(title) if target and title else None

    def area_of(self, word: formula.Word, sheet: str) -> Area | None:
        """The cells that a word of a formula on this sheet points to."""
        title = self.title(word.sheet or sheet)
        return None if title is None else self.named_area(word.name, title) if word.name else word.area(title)


def serial_number(moment: datetime) -> float:
    return (moment - _EPOCH) / timedelta(days=1)


def read_book(data: bytes) -> Book:
    return read_package(Package(data))


def read_package(package: Package) -> Book:
    cells = sum(_CELL_TAG.subn(b"", xml, limits.MAX_CELLS + 1)[1] for xml in package.sheets.values())
    limits.refuse_past(limits.MAX_CELLS, cells, "cells")
    with reporting_damage():
        return Book({title: _read_sheet(title, package) for title in package.sheets}, package.outline.names)


def _read_sheet(title: str, package: Package) -> dict[Position, Cell]:
    cells = {}
    shared: dict[str | None, tuple[str, int, int]] = {}
    row = 0
    for line in parse_xml(package.sheets[title]).iterfind("{*}sheetData/{*}row"):
        row, column = int(line.get("r", row + 1)), 0
        for element in line:
            address = _ADDRESS.fullmatch(element.get("r", ""))
            row, column = (int(address[2]), column_number(address[1])) if address else (row, column + 1)
            if not len(element) or local_name(element) != "c":
                continue
            if not (1 <= row <= MAX_ROW and column <= MAX_COLUMN):
                raise ValueError(f"{title}!{a1(row, column)}")
            value, written = stored_value(element, package), element[0]
            if local_name(written) != "f":
                if value is not None:
                    cells[row, column] = Cell(value)
            elif written.text:
                if len(written.text) > limits.MAX_FORMULA_LENGTH:
                    place = f"{title}!{a1(row, column)}"
                    limits.refuse_past(limits.MAX_FORMULA_LENGTH, len(written.text), "formula_length", place=place)
                shared[written.get("si")] = (written.text, row, column)
                cells[row, column] = Cell(value, written.text)
            elif written.get("t") == "shared":
                source, source_row, source_column = shared[written.attrib["si"]]
                cells[row, column] = Cell(value, source, (row - source_row, column - source_column))
            else:
                cells[row, column] = Cell(value)
    return cells


def stored_result(package: Package, address: Address) -> Value:
    """What the program that saved the file last gave for one formula, found without parsing its sheet."""
    written = re.search(rb'<c r="%s"[^<>]*><f.*?</c>' % address.cell.encode(), package.sheets[address.sheet], re.DOTALL)
    try:
        return stored_value(parse_xml(written[0]), package) if written else None
    except (ParseError, ValueError, LookupError):
        return None


def stored_value(cell: Element, package: Package) -> Value:
    """The value in a cell's XML."""
    kind, text = cell.get("t", "n"), None
    for child in cell:
        tag = local_name(child)
        if tag == "is":
            return rich_text(child)
        if tag == "v":
            text = child.text
    if not text:
        return None
    match kind:
        case "s":
            return package.shared_strings[int(text)]
        case "b":
            return text.strip() in ("1", "true")
        case "e":
            return CellError(text)
        case "d":
            return datetime.fromisoformat(text).replace(tzinfo=None)
        case "n":
            number = float(text)
            if cell.get("s", "0") in package.date_styles and -600_000 < number < 2_900_000:
                days = number + _DAYS_TO_1904 * package.outline.counts_from_1904
                return _EPOCH + timedelta(seconds=round(days * 86_400))
            return number
    return text
