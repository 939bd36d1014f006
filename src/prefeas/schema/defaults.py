"""The inputs of a blank workbook."""

from typing import Any

from prefeas.schema.fields import Input, Kind


def default_inputs(kind: Kind) -> dict[str, Any]:
    return {key: _default(spec) for key, spec in kind.inputs.items()}


def _default(spec: Input) -> Any:
    if spec.length is not None:
        return [float(cell) for cell in spec.default] if spec.default else [None] * spec.length
    return float(spec.default) if spec.is_number and spec.default is not None else spec.default
