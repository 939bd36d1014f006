"""What was changed outside the blue cells. Formulas are compared by meaning, since saving respells them."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from prefeas.errors import Problem
from prefeas.inputs.settling import as_text
from prefeas.locales import say
from prefeas.workbook.placement import Placement
from prefeas.xlsx import formula
from prefeas.xlsx.address import Address, Area
from prefeas.xlsx.plan import PlannedCell
from prefeas.xlsx.reader import Cell


@dataclass
class Changes:
    edits: list[Problem] = field(default_factory=list)  # of formulas, constants and names
    remarks: list[Problem] = field(default_factory=list)  # changes that no result depends on
    stretched: list[Problem] = field(default_factory=list)  # tables with inserted lines, which may be harmless
    lost_names: set[str] = field(default_factory=set)


def problem_at(address: Address, key: str | None, message: str) -> Problem:
    return Problem(message, key, address.sheet, address.cell)


def find_changes(place: Placement) -> Changes:
    changes = Changes()
    _check_names(place, changes)
    if place.is_pristine:
        return changes
    keys = {address: name for name, area in place.plan.names.items() for address in area.addresses()}
    for sheet in place.plan.sheets:
        if place.titles[sheet.title] not in place.book.sheets:
            changes.edits.append(Problem(say("recalc.sheet_deleted"), sheet=sheet.title))
            continue
        for position, planned in sheet.cells.items():
            if not planned.is_input and (planned.formula or planned.value is not None):
                address = Address(sheet.title, *position)
                _check_cell(place, address, planned, keys.get(address), changes)
    return changes


def _check_names(place: Placement, changes: Changes) -> None:
    for name, planned in place.plan.names.items():
        found, expected = place.names[name], place.area(planned)
        if found != expected:
            message = say("recalc.name_redefined" if found else "recalc.name_deleted", cells=expected.cells())
            changes.edits.append(problem_at(expected.first, name, message))
            changes.lost_names.add(name)
        elif found.shape != planned.shape:
            changes.stretched.append(problem_at(found.first, name, say("recalc.table_stretched")))
        elif found.first != (home := place.by_grid(planned.first)):
            message = say("recalc.name_moved", sheet=home.sheet, cell=home.cell)
            changes.remarks.append(problem_at(found.first, name, message))
    for sheet, name in place.book.names:
        if (
            sheet in place.titles.values()
            and name in place.names
            and place.book.named_area(name, sheet) != place.names[name]
        ):
            changes.edits.append(Problem(say("recalc.name_shadowed"), name, sheet))


def _check_cell(place: Placement, planned_at: Address, planned: PlannedCell, key: str | None, changes: Changes) -> None:
    address = place(planned_at)
    cell = place.book.cell(address)
    if planned.formula:
        if not (
            cell.formula and _means_the_same(place, planned.formula, planned_at.sheet, cell.formula, address.sheet)
        ):
            changes.edits.append(problem_at(address, key, say("recalc.formula_changed", found=_shown(cell))))
    elif cell.formula or cell.value != planned.value:
        is_label = isinstance(planned.value, str) and not cell.formula
        message = say(
            "recalc.label_changed" if is_label else "recalc.constant_changed",
            found=_shown(cell),
            was=_shown(Cell(planned.value)),
        )
        (changes.remarks if is_label else changes.edits).append(problem_at(address, key, message))


def _shown(cell: Cell) -> str:
    if cell.formula is None and cell.value is None:
        return say("recalc.nothing")
    text = (
        f"={cell.formula}"
        if cell.formula
        else f'"{cell.value}"'
        if isinstance(cell.value, str)
        else as_text(cell.value)
    )
    return text if len(text) <= 80 else f"{text[:77]}..."


def _means_the_same(place: Placement, planned: str, planned_sheet: str, found: str, found_sheet: str) -> bool:
    planned_terms, found_terms = formula.terms(planned), formula.terms(found)
    if len(planned_terms) != len(found_terms):
        return False
    for ours, theirs in zip(planned_terms, found_terms, strict=True):
        if not (isinstance(ours, formula.Word) and isinstance(theirs, formula.Word)):
            if ours != theirs:
                return False
        elif not (ours.name and ours == theirs):
            expected = place.plan.names[ours.name] if ours.name else ours.area(ours.sheet or planned_sheet)
            if place.area(expected) != _pointed_at(place, theirs, found_sheet):
                return False
    return True


def _pointed_at(place: Placement, word: formula.Word, sheet: str) -> Area | None:
    title = place.book.title(word.sheet or sheet)
    if title is None:
        return None
    return place.book.named_area(word.name, title) if word.name else word.area(title)


def find_additions(place: Placement) -> Iterator[Problem]:
    """The user's own sheets, and notes in spare cells."""
    ours = {
        place(Address(sheet.title, *position))
        for sheet in place.plan.sheets
        for position, cell in sheet.cells.items()
        if cell.is_input or cell.formula or cell.value is not None
    }
    for title, cells in place.book.sheets.items():
        if title not in place.titles.values():
            yield Problem(say("upgrade.own_sheet"), sheet=title)
            continue
        for position, cell in cells.items():
            if (address := Address(title, *position)) not in ours:
                yield problem_at(address, None, say("upgrade.own_cell", found=_shown(cell)))
