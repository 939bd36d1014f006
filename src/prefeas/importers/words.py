"""Words as files spell them, in English, French, German and Italian."""

import re
import unicodedata

_LONGEST_PHRASE = 1000
_MONTH_NAMES = (
    "january janvier januar janner gennaio",
    "february fevrier februar febbraio",
    "march mars marz maerz mrz marzo",
    "april avril aprile",
    "may mai maggio",
    "june juin juni giugno",
    "july juillet juli luglio",
    "august aout agosto",
    "september septembre settembre",
    "october octobre oktober ottobre",
    "november novembre",
    "december decembre dezember dicembre",
)


def fold(text: str) -> str:
    """Text for comparing: lower case, no accents, single spaces, `³` as 3 and `_` as a space."""
    text = text[:_LONGEST_PHRASE]
    if not text.isascii():
        # "Â³" is a UTF-8 "³" that was once read as Windows-1252.
        letters = unicodedata.normalize("NFKD", text.replace("Â³", "³").replace("Â²", "²").replace("\u2212", "-"))
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(text.casefold().replace("_", " ").split())


def _month_spellings() -> dict[str, int]:
    spellings = {
        name[:length]: month
        for month, names in enumerate(_MONTH_NAMES, start=1)
        for name in names.split()
        for length in range(3, len(name) + 1)
    }
    del spellings["jui"]  # juin or juillet
    return spellings


_MONTHS = _month_spellings()


def month_number(text: str) -> int | None:
    """The month, from 1 to 12, that a name or its abbreviation means."""
    return _MONTHS.get(fold(text).rstrip("."))


# These patterns apply to folded text.
FLOW = re.compile(r"flow|discharge|debit|abflu|durchflu|zuflu|schuttung|portata|deflusso|caudal|\bq(m?j|m)?\b")
VALUE = re.compile(r"((daily|tages) ?)?(value|valeur|valore|(mess|mittel)?wert|mean|moyenne|mittel)( ?[\[(].*)?")
LEVEL = re.compile(r"(?<!sea )level|\bstage\b|height|wasserstand|pegelstand|hauteur|niveau(?! de la mer)|livello")
MEAN = re.compile(r"\bmean|average|moyen|mittel|\bmedi[ao]\b")
EXTREME = re.compile(
    r"(m(ax|in)im(um|a|al|ale[sr]?|aux)|massim[aeio]|(hochst|tiefst|niedrigst|maximal|minimal)(wert|abfluss)e?)\b"
    r"|scheitel|\bq[ij][xn]|\b(h{1,2}|n{1,2})q\b(?= ?[\[(]|$)|(\bq|tages|daily )(max|min)\b"
)
# Also names of people and places, so in a note they count only beside a word for flow.
LOOSE_EXTREME = re.compile(r"\bpeaks?\b|\bpointes?\b|(?<![a-z/])(max|min)\b(?<!\dmin)(?<!\d[- ]min)")
SERIES_OF_EXTREMES = re.compile(r"(daily|tages) ?(max|min|peak|hochst)|m(ax|in)im(a|aux)\b|m(ax|in)\w* journalier")
MULTIPLE = re.compile(r"\b(thousands?|hundreds?|millions?|milliers?|tsd|tausend|mio|millionen|migliaia|milioni)\b")
MISSING = re.compile(
    r"missing|no ?data|gap|invalid|rejected|(valeur )?manquante?|lacune|fehl(t|end|wert)|lucke|mancante"
)
REMARK = re.compile(r"remar[kq]|comment|\bnotes?\b|bemerkung|observation")
FLAG = re.compile(r"qualit|qualif|flag|\bcode\b|statu[st]|symbol|\bsym\b|\bcd\b")
