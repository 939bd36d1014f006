"""Put values into a workbook, and store the results of its formulas. All else stays byte for byte."""

import io
import re
import zipfile
from collections.abc import Callable, Mapping
from functools import partial
from html import escape

import formualizer

from prefeas.errors import PrefeasError
from prefeas.locales import say
from prefeas.xlsx.address import Address
from prefeas.xlsx.package import Package
from prefeas.xlsx.reader import CellError

Content = float | str | bool | CellError | None

_CELL = re.compile(rb'<c r="([A-Z]+[0-9]+)"([^<>]*?) ?(?:/>|>(.*?)</c>)', re.DOTALL)
_TYPE = re.compile(rb' t="[a-zA-Z]+"')
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


def legal_text(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)


def with_values(template: bytes, values: Mapping[Address, Content]) -> bytes:
    """These cells replaced by constants."""
    return _rewritten(template, values, _constant)


def with_results(data: bytes, results: Mapping[Address, Content]) -> bytes:
    """These formulas with their stored results replaced."""
    return _rewritten(data, results, _result)


def _rewritten(data: bytes, values: Mapping[Address, Content], write: Callable[[Content, bytes], bytes]) -> bytes:
    parts = Package(data).sheet_parts
    by_part: dict[str, dict[bytes, Content]] = {}
    for address, value in values.items():
        by_part.setdefault(parts[address.sheet], {})[address.cell.encode()] = value

    def rewrite(cells: Mapping[bytes, Content], cell: re.Match[bytes]) -> bytes:
        address, attributes, inside = cell.groups(b"")
        if address not in cells:
            return cell[0]
        return b'<c r="%s"%s%s' % (address, _TYPE.sub(b"", attributes), write(cells[address], inside))

    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(stream, "w") as target:
        for entry in source.infolist():
            xml = source.read(entry)
            target.writestr(
                entry, _CELL.sub(partial(rewrite, by_part[entry.filename]), xml) if entry.filename in by_part else xml
            )
    return stream.getvalue()


def _escaped(text: str) -> str:
    return escape(_LOOKS_ESCAPED.sub("_x005F_", legal_text(text)), quote=False)


def _constant(value: Content, _: bytes) -> bytes:
    if value is None:
        return b"/>"
    if isinstance(value, str):
        return f' t="inlineStr"><is><t xml:space="preserve">{_escaped(value)}</t></is></c>'.encode()
    return f"><v>{value!r}</v></c>".encode()


def _result(value: Content, inside: bytes) -> bytes:
    sort = {str: b"str", bool: b"b", CellError: b"e"}.get(type(value), b"n")
    written = str(int(value)) if isinstance(value, bool) else _escaped(str(0 if value is None else value))
    return b' t="%s">%s<v>%s</v></c>' % (sort, inside.partition(b"<v")[0], written.encode())


def with_stored_results(data: bytes) -> bytes:
    """Without them, previews, Protected View and pandas show blanks."""
    try:
        return bytes(formualizer.recalculate_xlsx_bytes(data)["bytes"])
    except Exception as error:  # formualizer's exceptions share no base class
        raise PrefeasError(say("files.cannot_store", cause=str(error)[:200])) from error
