"""Put values into a workbook that we wrote, and store the results of its formulas. All else stays byte for byte."""

import io
import re
import zipfile
from collections.abc import Mapping
from html import escape

import formualizer

from prefeas.errors import PrefeasError
from prefeas.locales import say
from prefeas.xlsx.address import Address
from prefeas.xlsx.package import Package

_STYLED_CELL = re.compile(rb'<c r="([A-Z]+[0-9]+)"( s="[0-9]+")[^<>]*?(?:/>|>.*?</c>)', re.DOTALL)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


def legal_text(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)


def with_values(template: bytes, values: Mapping[Address, float | str | None]) -> bytes:
    parts = Package(template).sheet_parts
    by_part: dict[str, dict[bytes, float | str | None]] = {}
    for address, value in values.items():
        by_part.setdefault(parts[address.sheet], {})[address.cell.encode()] = value
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(template)) as source, zipfile.ZipFile(stream, "w") as target:
        for entry in source.infolist():
            xml = source.read(entry)
            target.writestr(entry, _set_cells(xml, by_part[entry.filename]) if entry.filename in by_part else xml)
    return stream.getvalue()


def _set_cells(xml: bytes, values: Mapping[bytes, float | str | None]) -> bytes:
    def rewrite(cell: re.Match[bytes]) -> bytes:
        return (
            b'<c r="%s"%s%s' % (cell[1], cell[2], _content(values[cell[1]]).encode()) if cell[1] in values else cell[0]
        )

    return _STYLED_CELL.sub(rewrite, xml)


def _content(value: float | str | None) -> str:
    if value is None:
        return "/>"
    if isinstance(value, str):
        text = escape(_LOOKS_ESCAPED.sub("_x005F_", legal_text(value)), quote=False)
        return f' t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
    return f"><v>{value!r}</v></c>"


def with_stored_results(data: bytes) -> bytes:
    """Without them, previews, Protected View and pandas show blanks."""
    try:
        return bytes(formualizer.recalculate_xlsx_bytes(data)["bytes"])
    except Exception as error:  # formualizer's exceptions share no base class
        raise PrefeasError(say("files.cannot_store", cause=str(error)[:200])) from error
