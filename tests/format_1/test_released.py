"""What format 1 and its release offered. These files are never regenerated: a later release must go on reading them.

`released.json` records the interface of that release, and the headline results that it gave for each workbook.
"""

import inspect
import json
import tomllib
from pathlib import Path

import pytest

import prefeas
from prefeas.cli import main
from prefeas.schema import get_kind

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "released.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("kind", RELEASED["workbooks"])
def test_a_released_workbook_and_project_file_give_what_they_gave(kind, tmp_path):
    inputs = tomllib.loads((HERE / f"{kind}.toml").read_text(encoding="utf-8"))
    upgraded = prefeas.upgrade(HERE / f"{kind}.xlsx", tmp_path / "upgraded.xlsx")
    rebuilt = prefeas.build(HERE / f"{kind}.toml", tmp_path / "rebuilt.xlsx")
    assert upgraded.notices == ()
    for path in (HERE / f"{kind}.xlsx", upgraded.path, rebuilt.path):
        report, headline = prefeas.recalc_file(path), RELEASED["workbooks"][kind]
        assert report.status == "ok", report.problems[:3]
        for key, value in headline.items():
            assert report.results[key] == (value if isinstance(value, str) else pytest.approx(value)), key
        assert tomllib.loads(prefeas.to_toml(prefeas.read_inputs(path))).items() >= inputs.items()


def test_every_released_key_flag_and_argument_is_still_there():
    for kind, keys in RELEASED["keys"].items():
        assert set(keys.split()) <= {*get_kind(kind).inputs, *get_kind(kind).results}
    for command, flags in RELEASED["commands"].items():
        assert set(flags.split()) <= {flag for option in main.commands[command].params for flag in option.opts}
    for name, arguments in RELEASED["api"].items():
        assert set(arguments.split()) <= set(inspect.signature(getattr(prefeas, name)).parameters)
