"""Any table of wind speeds and powers, in columns or in rows: a maker's data sheet, NREL's turbine models."""

import re

from prefeas.importers.block import HEAD_ROWS, Block, block_keyed_by
from prefeas.importers.dates import is_date
from prefeas.importers.model import Imported
from prefeas.importers.numbers import is_number
from prefeas.importers.power_curve import Point, summarise_curve
from prefeas.importers.refusal import Refusal
from prefeas.importers.separators import SPACES
from prefeas.importers.source import PLAIN_TABLE, Source, units_stated
from prefeas.importers.table import Row, Table
from prefeas.importers.units import FRACTION, PERCENT, POWER_UNITS, SPEED_UNITS, Unit, bracketed, symbols, units_in
from prefeas.importers.words import fold

NAME = PLAIN_TABLE

_SPEED = re.compile(r"wind|speed|vitesse|\bvent|geschwindigkeit|veloci|^(v|u|ws)\b")
_POWER = re.compile(r"power|output|puissance|leistung|potenza|^p(el)?\b")
_COEFFICIENT = re.compile(r"coeff|beiwert|\bc[pt]\b|thrust|sound|noise|schall|acousti|reactive|uncertain|deviation")
_NORMALISED = re.compile(r"normali[sz]|normiert|relati")
_CUT_OUT = re.compile(r"(.*?)(?:cut.?out|abschalt|coupure)\D{0,40}(\d\d(?:[.,]\d{1,2})?)(?! ?(?:\d|km|mph))")
_DURATION = re.compile(r"\d+[- ]?(min\w*|s|se[ck]\w*)\b")
_RESTART = re.compile(r"(\b(after|apres|nach)( (a|an|the|la|une|der|einer))?|restart\W*|wieder\w*\W*) ?$")
_DENSITY = re.compile(r"\b([01][.,]\d+) ?kg ?/? ?m")
_STANDARD_DENSITY, _SAME_DENSITY = 1.225, 0.01  # kg/m³
_ABSOLUTE_UNITS = tuple(unit for unit in POWER_UNITS if unit not in (FRACTION, PERCENT))
_MOST_POINTS = 5000
_PEAK_SHARES_OF_RATING = (0.5, 1.5)


def recognises(table: Table) -> bool:
    if len(table.rows) > _MOST_POINTS or any(map(is_date, table.rows[len(table.rows) // 2].cells)):
        return False
    return _speed_column(_upright(table)) is not None


def read(source: Source) -> Imported:
    table = _upright(source.table)
    block = block_keyed_by(table, _speed_column(table) or 0, is_number)
    column = block.choose(_power_columns(block), source.options.column)
    source.warn_of_unread_numbers(block, column)
    kw_per_unit, unit = _power_factor(source, block, column)
    speed_unit = _unit(source, block, block.key, SPEED_UNITS, SPEED_UNITS)

    entries = block.entries(column)
    speeds, powers = source.numbers(block.entries(block.key)), source.numbers(entries)
    filled = [index for index, power in enumerate(powers) if power is not None]
    if not filled:
        raise Refusal("no_values")
    points = []
    for index in range(filled[0], filled[-1] + 1):
        speed, power = speeds[index], powers[index]
        if speed is None or power is None:
            raise Refusal("power_missing", entries[index].line, value=entries[index].text)
        points.append(Point(entries[index].line, round(speed * speed_unit.factor, 6), power * kw_per_unit))
    if unit not in _ABSOLUTE_UNITS:
        _require_peak_near_rating(max(points, key=lambda point: point.power_kw), kw_per_unit / unit.factor, unit)
    if blanks := [entry for index, entry in enumerate(entries) if not filled[0] <= index <= filled[-1]]:
        source.warn("points_without_power", count=len(blanks), line=blanks[0].line)

    _warn_of_density(source, block, column)
    cut_out = _stated_cut_out([*block.notes, *block.footer], table.delimiter)
    detail = "" if unit in _ABSOLUTE_UNITS else f"× {source.options.rated_power_kw:g} kW"
    return summarise_curve(source, points, cut_out, detail)


def _warn_of_density(source: Source, block: Block, column: int) -> None:
    """The workbook corrects the curve from standard air to the site's, which would count a site's curve twice."""
    title = block.titles[column]
    for text in (f"{title} kg/m3" if is_number(title) else title, *(note.text for note in block.notes)):
        if found := _DENSITY.search(fold(text)):
            if abs(float(found[1].replace(",", ".")) - _STANDARD_DENSITY) > _SAME_DENSITY:
                source.warn("other_density", density=found[1], standard=_STANDARD_DENSITY)
            return


def _stated_cut_out(notes: list[Row], delimiter: str) -> float | None:
    for note in notes[:HEAD_ROWS]:
        text = _DURATION.sub("", fold((delimiter or " ").join(note.cells)))  # as in "10 min mean"
        if "m/s" in text and (found := _CUT_OUT.match(text)) and not _RESTART.search(found[1]):
            return float(found[2].replace(",", "."))
    return None


def _require_peak_near_rating(peak: Point, rated_kw: float, unit: Unit) -> None:
    """Tells fractions from per cent, which a spreadsheet shows as 50 % and stores as 0.5."""
    low, high = _PEAK_SHARES_OF_RATING
    if not low <= peak.power_kw / rated_kw <= high:
        raise Refusal("not_normalised", peak.line, share=f"{100 * peak.power_kw / rated_kw:.4g}", unit=unit.symbol)


def _names_speed(title: str) -> bool:
    folded = fold(title)
    is_other = re.search(r"rotor|rpm|tip|drehzahl|direction|cut.?(in|out)|rated", folded) or _names_power(title)
    return not is_other and bool(_SPEED.search(folded) or units_in(title, SPEED_UNITS))


def _names_power(title: str) -> bool:
    folded = fold(title)
    return not _COEFFICIENT.search(folded) and bool(_POWER.search(folded) or units_in(title, _ABSOLUTE_UNITS))


def _first_data_row(table: Table) -> int | None:
    """The index of the first row with two numbers. Titles may be numbers too, such as air densities."""
    rows = ((index, row) for index, row in enumerate(table.rows[:HEAD_ROWS]) if not _names_speed(row.cell(0)))
    return next((index for index, row in rows if sum(map(is_number, row.cells)) >= 2), None)


def _speed_column(table: Table) -> int | None:
    """The column that its title gives as the wind speed, or the first of a table that is two columns of numbers."""
    start = _first_data_row(table)
    for row in reversed(table.rows[: start if start is not None else HEAD_ROWS]):
        speeds = [column for column, title in enumerate(row.cells) if _names_speed(title)]
        if speeds and sum(map(bool, row.cells)) > 1:
            is_aligned = table.delimiter != SPACES or start is None or len(row.cells) == len(table.rows[start].cells)
            return speeds[0] if is_aligned else 0
    is_bare = start == 0 and all(sum(map(bool, row.cells)) == 2 and is_number(row.cell(0)) for row in table.rows)
    return 0 if is_bare else None


def _upright(table: Table) -> Table:
    """The table with its rows as columns, if it has the speeds along a row."""
    series = [row for row in table.rows if sum(map(is_number, row.cells[1:])) >= 3]
    if len(series) < 2 or any(is_number(row.cell(0)) for row in series) or not _names_speed(series[0].cell(0)):
        return table
    notes = [row for row in table.rows if row.line < series[0].line]
    turned = ([row.cell(column) for row in series] for column in range(min(len(series[0].cells), _MOST_POINTS)))
    return Table([*notes, *(Row(series[0].line, cells) for cells in turned if any(cells))], table.delimiter)


def _power_columns(block: Block) -> list[int]:
    numeric = block.numeric_columns()
    named = [column for column, title in enumerate(block.titles) if column != block.key and _names_power(title)]
    if named:
        return [column for column in named if column in numeric]
    return [column for column in numeric if not _COEFFICIENT.search(fold(block.titles[column]))]


def _power_factor(source: Source, block: Block, column: int) -> tuple[float, Unit]:
    """The kilowatts that 1 in the power column stands for, and the column's unit."""
    title = block.titles[column]
    if _COEFFICIENT.search(fold(title)):
        raise Refusal("other_quantity", text=title)
    if _NORMALISED.search(fold(title)) and not units_in(title, POWER_UNITS):
        unit = source.unit(POWER_UNITS, [FRACTION], title)
    else:
        unit = _unit(source, block, column, POWER_UNITS, _ABSOLUTE_UNITS)
    if unit in _ABSOLUTE_UNITS:
        return unit.factor, unit
    if source.options.rated_power_kw is None:
        raise Refusal("rated_power_needed", column=block.label(column))
    return unit.factor * source.options.rated_power_kw, unit


def _unit(source: Source, block: Block, column: int, units: tuple[Unit, ...], in_notes: tuple[Unit, ...]) -> Unit:
    title = block.titles[column]
    stated = units_in(title, units)
    if not stated and re.fullmatch(r"[km]wh.*|[km]?va|hp|ps|ft/s|bft|w/m2", unit := bracketed(title) or ""):
        raise Refusal("unknown_unit", unit=unit, units=symbols(units))
    stated = stated or units_stated("", block.notes, in_notes)
    if column == block.key and not stated and not units_in(source.options.unit or "", units):
        raise Refusal("curve_units_needed")
    return source.unit(units, stated, block.label(column))
