"""An .xlsx file's container: its parts, sheets, names, shared strings and date styles, read within limits."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property, lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError, fromstring

from defusedxml import ElementTree

from prefeas.errors import UnreadableError
from prefeas.locales import say
from prefeas.xlsx import limits

_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_BUILT_IN_DATE_FORMATS = {*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)}
_NOT_DATE_CODES = re.compile(r'"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]|General', re.IGNORECASE)
_ESCAPED_CHARACTER = re.compile(r"_x([0-9A-Fa-f]{4})_")


class OtherFormatError(UnreadableError):
    """A spreadsheet that LibreOffice could convert."""

    def __init__(self, suffix: str) -> None:
        super().__init__(say("files.other_format", suffix=suffix))
        self.suffix = suffix


class Outline(NamedTuple):
    sheets: tuple[tuple[str, str], ...]  # title, relationship
    names: Mapping[tuple[str | None, str], str]  # (the sheet it is local to, lower-case name): formula
    counts_from_1904: bool
    rounds_as_shown: bool


@contextmanager
def reporting_damage() -> Iterator[None]:
    """Turn whatever a broken archive or broken XML raises into one plain message."""
    try:
        yield
    except (
        zipfile.BadZipFile,
        zlib.error,
        ParseError,
        ValueError,
        LookupError,
        EOFError,
        OSError,
        RuntimeError,
        OverflowError,
    ) as error:
        raise UnreadableError(say("files.damaged", cause=str(error)[:120] or type(error).__name__)) from error


def parse_xml(xml: bytes) -> Element:
    """defusedxml's parser is three times slower, so it is kept for XML that could hold a declaration of entities."""
    may_declare = b"<!" in xml or b"\0" in xml
    return ElementTree.fromstring(xml, forbid_dtd=True) if may_declare else fromstring(xml)


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def rich_text(element: Element) -> str:
    """The text of a string item, without its phonetic guides."""
    runs = [element, *(child for child in element if local_name(child) == "r")]
    text = "".join(piece.text or "" for run in runs for piece in run if local_name(piece) == "t")
    return _ESCAPED_CHARACTER.sub(_unescape, text) if "_x" in text else text


def _unescape(escape: re.Match[str]) -> str:
    code = int(escape[1], 16)
    return "\ufffd" if 0xD800 <= code <= 0xDFFF else chr(code)


class Package:
    def __init__(self, data: bytes) -> None:
        limits.refuse_past(limits.MAX_FILE_BYTES, len(data), "file_size")
        _refuse_other_containers(data)
        limits.refuse_past(limits.MAX_PARTS, data.count(b"PK\x01\x02"), "parts")
        self._tags = 0
        with reporting_damage():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
            entries = self._archive.infolist()
            limits.refuse_past(limits.MAX_UNPACKED_BYTES, sum(entry.file_size for entry in entries), "unpacked_size")
            self._entries = {entry.filename.lower(): entry for entry in entries}
            main = self._main_part()
            folder, name = posixpath.split(main)
            self._related = _relationships(self._read(posixpath.join(folder, "_rels", f"{name}.rels")), folder)
            self.outline = _outline(self._read(main))
            self.sheet_parts = {
                title: self._related[relationship][1]
                for title, relationship in self.outline.sheets
                if self._related[relationship][0] == "worksheet"
            }
            self.sheets = {title: self._read(part) for title, part in self.sheet_parts.items()}

    @cached_property
    def shared_strings(self) -> tuple[str, ...]:
        xml = self._read_related("sharedStrings")
        return _shared_strings(xml) if xml else ()

    @cached_property
    def date_styles(self) -> frozenset[str]:
        xml = self._read_related("styles")
        return _date_styles(xml) if xml else frozenset()

    @property
    def has_attachments(self) -> bool:
        """Comments, pictures or macros."""
        return any(word in part for part in self._entries for word in ("comments", "/media/", "vbaproject"))

    def _main_part(self) -> str:
        if "mimetype" in self._entries and b"opendocument.spreadsheet" in self._read("mimetype"):
            if b"encryption-data" in self._read("META-INF/manifest.xml"):
                raise UnreadableError(say("files.encrypted"))
            raise OtherFormatError(".ods")
        related = _relationships(self._read("_rels/.rels"), "") if "_rels/.rels" in self._entries else {}
        main = next((part for role, part in related.values() if role == "officeDocument"), "")
        if main.endswith("workbook.bin"):
            raise OtherFormatError(".xlsb")
        if not main.endswith(".xml") or b"sheets" not in self._read(main):
            raise UnreadableError(say("files.foreign_archive"))
        return main

    def _read_related(self, wanted: str) -> bytes | None:
        part = next((part for role, part in self._related.values() if role == wanted), None)
        return self._read(part) if part else None

    def _read(self, part: str) -> bytes:
        entry = self._entries[part.lower()]
        if entry.flag_bits & 1:
            raise UnreadableError(say("files.encrypted"))
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise UnreadableError(say("files.foreign_archive"))
        with self._archive.open(entry) as stream:
            xml = stream.read(entry.file_size)  # never more than the size that was checked
        self._tags += xml.count(b"<")
        limits.refuse_past(limits.MAX_XML_TAGS, self._tags, "tags")
        return xml


def _refuse_other_containers(data: bytes) -> None:
    if not data:
        raise UnreadableError(say("files.empty"))
    if data.startswith(_OLE_SIGNATURE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise UnreadableError(say("files.encrypted"))
        if any(stream.encode("utf-16-le") in data for stream in ("Workbook", "Book")):
            raise OtherFormatError(".xls")
    if not data.startswith(b"PK"):
        raise UnreadableError(say("files.foreign"))
    if b"PK\x05\x06" not in data[-66_000:]:
        raise UnreadableError(say("files.truncated"))


# The workbooks of one batch mostly repeat these parts byte for byte, so the last few are remembered.


@lru_cache(maxsize=4)
def _relationships(xml: bytes, folder: str) -> dict[str, tuple[str, str]]:
    """Each relationship's role and part. Those to other files are dropped, so they can never be followed."""
    return {
        item.get("Id", ""): (
            item.get("Type", "").rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, item.get("Target", ""))).lstrip("/"),
        )
        for item in parse_xml(xml)
        if item.get("TargetMode") != "External"
    }


@lru_cache(maxsize=2)
def _outline(xml: bytes) -> Outline:
    root = parse_xml(xml)
    sheets = tuple(
        (sheet.attrib["name"], next((value for key, value in sheet.items() if key.endswith("}id")), ""))
        for sheet in root.iterfind("{*}sheets/{*}sheet")
    )
    names = {}
    for name in root.iterfind("{*}definedNames/{*}definedName"):
        scope = name.get("localSheetId")
        limits.refuse_past(limits.MAX_FORMULA_LENGTH, len(name.text or ""), "formula_length", place=name.attrib["name"])
        if not name.attrib["name"].startswith("_xlnm"):
            names[None if scope is None else sheets[int(scope)][0], name.attrib["name"].lower()] = name.text or ""
    from_1904 = any(item.get("date1904") in ("1", "true") for item in root.iterfind("{*}workbookPr"))
    as_shown = any(item.get("fullPrecision") in ("0", "false") for item in root.iterfind("{*}calcPr"))
    return Outline(sheets, names, from_1904, as_shown)


@lru_cache(maxsize=2)
def _shared_strings(xml: bytes) -> tuple[str, ...]:
    return tuple(rich_text(item) for item in parse_xml(xml).iterfind("{*}si"))


@lru_cache(maxsize=2)
def _date_styles(xml: bytes) -> frozenset[str]:
    root = parse_xml(xml)
    is_date = dict.fromkeys(_BUILT_IN_DATE_FORMATS, True) | {
        int(item.attrib["numFmtId"]): bool(
            re.search("[dmyhs]", _NOT_DATE_CODES.sub("", item.get("formatCode", "")).lower())
        )
        for item in root.iterfind("{*}numFmts/{*}numFmt")
    }
    styles = enumerate(root.iterfind("{*}cellXfs/{*}xf"))
    return frozenset(str(index) for index, style in styles if is_date.get(int(style.get("numFmtId", "0"))))
