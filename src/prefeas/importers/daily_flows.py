"""From a gauge's readings to one flow a day. Whatever is left out or merged is reported."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from statistics import median_low

from prefeas.importers.block import HEAD_ROWS, find_note
from prefeas.importers.dates import SECONDS_PER_DAY, Moment, read_moments, utc_midnights
from prefeas.importers.numbers import Entry
from prefeas.importers.refusal import Refusal
from prefeas.importers.source import Source
from prefeas.importers.words import fold

_DRY_WORDS = frozenset({"dry", "zfl", "sec", "a sec", "assec", "trocken", "secco"})
_NEGATIVE_GAP_CODE = re.compile(r"-(1|9+(\.9+)?|7{3,}|8{3,}|9{2,}0+|32768)")
_NINES = re.compile(r"9{3,}(\.9+)?|99\.9{2,}")
_STATED_GAP_CODE = (
    r"(?:missing|no.?data|fill.?value|lacune|manquant|fehlwert|l(?:ü|ue)cke)[^\d-]{0,30}(-?\d+(?:\.\d+)?)"
)
_ODD_LEAP = 10  # from one high flow to the next higher
_MOST_CODES = 3
_SUNDAY = 6


def daily_flows(source: Source, dates: Sequence[Entry], flows: Sequence[Entry]) -> dict[date, float]:
    """The mean flow of each day that has one, in the file's unit and in order of date."""
    moments = read_moments(dates, source.options.date_order)
    moments = utc_midnights(moments) or moments
    values = _without_gap_marks(source, flows, source.numbers(flows))
    readings = defaultdict(list)
    for moment, value in _without_repeats(source, moments, values, dates):
        readings[moment.day].append((moment.second, value))
    days = sorted(readings)
    if len(days) < 2:
        raise Refusal("too_few_days", count=len(days))
    step = median_low((later - earlier).days for earlier, later in pairwise(days))
    if step > 1:
        raise Refusal("not_daily", step=step)

    if any(len(day_readings) > 1 for day_readings in readings.values()):
        patchy = [day for day in days if max(_intervals(sorted(readings[day]))) > SECONDS_PER_DAY / 2]
        source.warn("averaged_to_days", readings=sum(map(len, readings.values())), days=len(days))
        if patchy:
            source.warn("patchy_days", count=len(patchy), day=patchy[0])
    return {day: _mean_over_the_day(sorted(readings[day])) for day in days}


def _warn_of_disorder(source: Source, moments: Sequence[Moment], dates: Sequence[Entry]) -> None:
    """Dates that jump back and forth are the mark of a spreadsheet that swapped some days and months."""
    rising = moments[-1].day >= moments[0].day
    for (earlier, later), entry in zip(pairwise(moments), dates[1:], strict=True):
        if earlier.day != later.day and (later.day > earlier.day) != rising:
            source.warn("dates_out_of_order", line=entry.line, value=entry.text)
            return


def _without_gap_marks(source: Source, flows: Sequence[Entry], values: list[float | None]) -> list[float | None]:
    """The values, with None for each word or code that marks a gap and zero for a dry bed."""
    codes = _gap_codes(source, values, min((entry.line for entry in flows), default=0))
    gaps: Counter[str] = Counter()
    dry: Counter[str] = Counter()
    cleaned: list[float | None] = []
    for entry, value in zip(flows, values, strict=True):
        if value is not None and value < 0 and value not in codes:
            raise Refusal("negative_flow", entry.line, value=entry.text)
        if value is None and fold(entry.text) in _DRY_WORDS:
            dry[entry.text] += 1
            cleaned.append(0.0)
        elif value is None or value in codes:
            gaps[entry.text] += 1
            cleaned.append(None)
        else:
            cleaned.append(value)
    del gaps[""]
    for key, marks in (("gap_marks", gaps), ("dry_marks", dry)):
        if marks:
            source.warn(key, marks=", ".join(f"{text} ({count} ×)" for text, count in marks.most_common()))
    return cleaned


def _gap_codes(source: Source, values: list[float | None], first_line: int) -> set[float]:
    """The usual codes and the file's own, if they stand outside the record. One that could be a flow gets a warning."""
    counts = Counter(value for value in values if value is not None)
    note = find_note([row for row in source.table.rows[:HEAD_ROWS] if row.line < first_line], _STATED_GAP_CODE)
    stated = {float(note.text)} & counts.keys() if note else set()
    nines = {value for value in counts if _NINES.fullmatch(f"{value:.12g}")}
    highest_other = max(counts.keys() - nines - stated, default=0.0)
    codes = {value for value in counts if _NEGATIVE_GAP_CODE.fullmatch(f"{value:.12g}")}
    codes |= {value for value in nines | stated if value < 0 or value > 2 * highest_other}
    doubtful = stated | _far_above(sorted(value for value in counts.keys() - codes if value > 0))
    for value in nines - codes:
        neighbours = (count for other, count in counts.items() if other != value and abs(other / value - 1) < 0.1)
        if value > highest_other or counts[value] > 2 * max(neighbours, default=1):
            doubtful.add(value)
    for value in sorted(doubtful - codes):
        source.warn("possible_gap_code", value=f"{value:.12g}", count=counts[value])
    return codes


def _far_above(rising: list[float]) -> set[float]:
    """The few highest flows, if a leap parts them from all others."""
    top = rising[max(len(rising) // 2, len(rising) - _MOST_CODES - 1) :]
    return next(({*top[at:]} for at in range(1, len(top)) if top[at] > _ODD_LEAP * top[at - 1]), set())


def _without_repeats(
    source: Source, moments: Sequence[Moment], values: Sequence[float | None], dates: Sequence[Entry]
) -> list[tuple[Moment, float]]:
    seen: dict[Moment, tuple[int, float]] = {}
    kept = []
    kept_dates = []
    repeated_lines = []
    for moment, value, entry in zip(moments, values, dates, strict=True):
        if value is None:
            continue
        if moment in seen and not _may_be_clock_change(moment):
            line, earlier_value = seen[moment]
            if value != earlier_value:
                raise Refusal("conflicting_rows", entry.line, value=entry.text, other_line=line)
            repeated_lines.append(entry.line)
            continue
        seen[moment] = entry.line, value
        kept.append((moment, value))
        kept_dates.append(entry)
    if repeated_lines:
        source.warn("repeated_rows", count=len(repeated_lines), line=repeated_lines[0])
    if kept:
        _warn_of_disorder(source, [moment for moment, _ in kept], kept_dates)
    return kept


def _may_be_clock_change(moment: Moment) -> bool:
    """Whether this is an hour that local time goes through twice, on the Sunday night when summer time ends."""
    day, second, zone = moment
    return not zone and day.weekday() == _SUNDAY and day.month in (4, 9, 10, 11) and 3600 <= second < 4 * 3600


def _intervals(readings: list[tuple[int, float]]) -> list[int]:
    """The seconds from each reading to the next; the last one runs round midnight to the first."""
    seconds = [second for second, _ in readings]
    return [later - earlier for earlier, later in pairwise([*seconds, seconds[0] + SECONDS_PER_DAY])]


def _mean_over_the_day(readings: list[tuple[int, float]]) -> float:
    """Each reading counts for the time nearest to it, since loggers record more often during a flood."""
    intervals = _intervals(readings)
    shares = ((intervals[index - 1] + intervals[index]) / (2 * SECONDS_PER_DAY) for index in range(len(readings)))
    return sum(share * value for share, (_, value) in zip(shares, readings, strict=True))
