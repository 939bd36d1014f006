"""Recognise, without parsing it, a workbook that differs from a known one in given cells only.

Apart from those cells and the stored results of formulas, every byte of every cell must be the same. So a match cannot
hide an edit; anything unexpected is no match, and is read in full.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from html import escape
from xml.etree.ElementTree import ParseError

from prefeas.xlsx.address import Address
from prefeas.xlsx.package import Package, parse_xml, reporting_damage
from prefeas.xlsx.reader import Value, stored_value

_VALUE = rb"<v(?: ?/>|(?: [^<>/]*)?>[^<]*</v>)"
_RESULT = re.compile(b"</f>" + _VALUE)
_SHARED_RESULT = re.compile(rb'( si="[0-9]+" ?/>)' + _VALUE)
_RESULT_TYPE = re.compile(rb' t="(?:str|n|b|e)"><f')
_SHARED_STRING = re.compile(rb' t="s"><v>([0-9]+)</v>')
_CONSTANT_CELL = re.compile(rb'<c r="([A-Z]+[0-9]+)"[^<>]*?(?:/>|>(?:<v>[^<]*</v>|<is>.*?</is>)?</c>)', re.DOTALL)
_REMEMBERED_CELLS = 20_000
_LARGEST = 5_000_000  # bytes of a workbook worth remembering


def bare_sheets(package: Package) -> dict[str, bytes]:
    """Each sheet's cells, without stored results and with shared strings written out. Nothing, if they are large."""
    if sum(map(len, package.sheets.values())) > _LARGEST:
        return {}
    with reporting_damage():
        return {title: _bare(xml, package) for title, xml in package.sheets.items()}


def _bare(xml: bytes, package: Package) -> bytes:
    start, end = xml.find(b"<sheetData"), xml.rfind(b"</sheetData>")
    if 0 <= start < end:
        _check_surroundings(xml[:start] + xml[end + len(b"</sheetData>") :])
    xml = _RESULT_TYPE.sub(b"><f", _RESULT.sub(b"</f>", xml[start:end] if 0 <= start < end else xml))
    if b' si="' in xml:
        xml = b"".join(_SHARED_RESULT.split(xml))
    if b' t="s"' in xml:
        pieces = _SHARED_STRING.split(xml)
        strings = [package.shared_strings[int(index)] for index in pieces[1::2]]
        if sum(map(len, strings)) > _LARGEST:  # one long string, used in many cells
            return xml
        texts = (escape(string).replace("_x", "_x005F_x") for string in strings)
        pieces[1::2] = [f' t="inlineStr"><is><t>{text}</t></is>'.encode() for text in texts]
        xml = b"".join(pieces)
    return xml


@lru_cache(maxsize=32)
def _check_surroundings(xml: bytes) -> None:
    """Damage outside the cells must be found whether or not a sound twin was read before."""
    parse_xml(xml)


@dataclass
class Skeleton:
    frame: object  # the sheets' titles, the names, the settings and the date styles
    bones: dict[
        str, list[tuple[bytes, Address, bytes]]
    ]  # what stands before a gap, the gap, and its address as written
    tails: dict[str, bytes]
    _values: dict[bytes, Value] = field(default_factory=dict)

    @classmethod
    def of(cls, package: Package, sheets: dict[str, bytes], gaps: Iterable[Address]) -> "Skeleton | None":
        """The workbook with gaps at these cells, where they hold no formula. None if it is written too unusually."""
        if not sheets or any(b"<!" in xml or b' t="s"' in xml or b"t='s'" in xml for xml in sheets.values()):
            return None
        skeleton = cls(_frame(package), {}, {})
        wanted = {(address.sheet, address.cell.encode()): address for address in gaps}
        for title, xml in sheets.items():
            skeleton.bones[title], position = [], 0
            for cell in _CONSTANT_CELL.finditer(xml):
                if address := wanted.get((title, cell[1])):
                    skeleton.bones[title].append((xml[position : cell.start()], address, cell[1]))
                    position = cell.end()
            skeleton.tails[title] = xml[position:]
        return skeleton

    def match(self, package: Package, sheets: dict[str, bytes]) -> dict[Address, Value] | None:
        """What this workbook has in the gaps; None unless all else is the same."""
        if not sheets or _frame(package) != self.frame:
            return None
        if len(self._values) > _REMEMBERED_CELLS:
            self._values.clear()
        found = {}
        for title, xml in sheets.items():
            position = 0
            for bone, address, written_address in self.bones[title]:
                cell = _CONSTANT_CELL.match(xml, position + len(bone)) if xml.startswith(bone, position) else None
                if cell is None or cell[1] != written_address:
                    return None
                written, position = cell[0], cell.end()
                if written not in self._values and not self._learn(written, package):
                    return None
                found[address] = self._values[written]
            if xml[position:] != self.tails[title]:
                return None
        return found

    def _learn(self, written: bytes, package: Package) -> bool:
        try:
            element = parse_xml(written)
            if element.get("t") == "s":  # an index into this one file's strings
                return False
            self._values[written] = stored_value(element, package)
        except (ParseError, ValueError):
            return False
        return True


def _frame(package: Package) -> object:
    with reporting_damage():
        return list(package.sheets), package.outline._replace(sheets=()), package.date_styles
