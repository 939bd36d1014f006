"""Which required cells of a part are empty."""

from collections.abc import Iterator

from prefeas.schema.conditions import Values
from prefeas.schema.fields import Input, Part


def empty_cells(part: Part, values: Values) -> Iterator[tuple[Input, list[int]]]:
    """Each input of a started part that still needs filling, with the positions of its empty cells."""
    for spec in part.inputs:
        value = values[spec.key]
        if spec.length is None:
            if value is None and spec.required.holds(values) and spec.used.holds(values):
                yield spec, [0]
        elif None in value and spec.used.holds(values) and (positions := _empty_rows(spec, values)):
            yield spec, positions


def _empty_rows(spec: Input, values: Values) -> list[int]:
    cells = values[spec.key]
    blank = [row for row, cell in enumerate(cells) if cell is None]
    untouched = len(blank) == len(cells)
    if spec.needed_by is None:
        return blank if not untouched or spec.required.holds(values) else []
    needed = [row for row in blank if any(values[key][row] is not None for key in spec.needed_by)]
    return needed or ([0] if untouched and spec.required.holds(values) else [])
