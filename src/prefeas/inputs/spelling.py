"""Numbers and choices typed as text."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from prefeas.locales import say

_NUMBER = re.compile(r"([+-]?) ?([0-9.,](?:[0-9.,']| (?=[0-9]))*)([eE][+-]?[0-9]{1,3})?")
_PLAIN = str.maketrans({"−": "-", "–": "-", "’": "'", "ʼ": "'"})
_TWO_MEANINGS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\1[0-9]{3})*")
_UNIT = re.compile(r"[^\W\d][\w/°. ]*|[%°$€£¥][\w/ ]*")


class SpellingError(ValueError):
    """The message says why a text cannot be taken."""


def folded(text: str) -> str:
    """Only the letters and digits, without case or accents."""
    return "".join(char for char in unicodedata.normalize("NFKD", text).casefold() if char.isalnum())


def _plain(text: str) -> str:
    # Only spaces are normalised here: 10² must not become 102.
    return " ".join(text.translate(_PLAIN).split())


def _unit(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().replace(" ", "").replace("^", "")


def read_number(text: str, units: Iterable[str] = (), decimal: str | None = None) -> float:
    """The number that a text spells, alone or with one of these units. `decimal` is the decimal mark, if known."""
    text = _plain(text)
    match = _NUMBER.search(text)
    if match is None:
        raise SpellingError(say("inputs.not_a_number"))
    before, after = text[: match.start()].strip(), text[match.end() :].strip()
    sign, digits, exponent = match.groups()
    number = Decimal(sign + _without_groups(digits, decimal) + (exponent or ""))
    unit, known = before or after, {_unit(unit) for unit in units}
    if (before and after) or (unit and _unit(unit) not in known and not _UNIT.fullmatch(after)):
        raise SpellingError(say("inputs.not_a_number"))
    if unit and _unit(unit) not in known:
        raise SpellingError(say("inputs.other_unit", unit=unit))
    return float(number / 100 if unit == "%" else number)


def _without_groups(digits: str, decimal: str | None) -> str:
    mark = next((char for char in reversed(digits) if char in ".,"), None)
    if _TWO_MEANINGS.fullmatch(digits) and mark != decimal:
        raise SpellingError(
            say(
                "inputs.two_meanings",
                small=digits.replace(",", ".").rstrip("0").rstrip("."),
                large=re.sub("[.,]", "", digits),
            )
        )
    whole, _, fraction = digits.rpartition(mark) if mark and digits.count(mark) == 1 else (digits, "", "")
    if _GROUPED.fullmatch(whole):
        whole = re.sub("[.,' ]", "", whole)
    if not (whole + fraction).isdigit():
        raise SpellingError(say("inputs.not_a_number"))
    return f"{whole or 0}.{fraction or 0}"
