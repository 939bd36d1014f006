"""Each kind's inputs and results, declared once."""

from importlib import import_module

from prefeas.schema.fields import Kind

KINDS = ("hydro", "wind", "pv", "minihydro", "chenal")
FORMAT_VERSION = 1


def get_kind(key: str) -> Kind:
    kind: Kind = import_module(f"prefeas.schema.{key}").KIND
    return kind
