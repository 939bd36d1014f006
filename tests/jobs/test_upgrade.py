import pytest
from workbooks import CHENAL, SAMPLE_NAMES, SAMPLES, changed, sample

import prefeas


@pytest.mark.parametrize("name", SAMPLE_NAMES)
def test_the_other_language_has_the_same_inputs_and_results(tmp_path, name):
    source = SAMPLES / f"{name}.xlsx"
    before = prefeas.read_inputs(source)
    built = prefeas.upgrade(source, tmp_path / "other.xlsx", language="en" if before.language == "fr" else "fr")
    after = prefeas.read_inputs(built.path)
    assert (built.notices, after.inputs) == ((), before.inputs) and after.language != before.language
    assert prefeas.recalc_file(built.path).results == prefeas.recalc_file(source).results


def test_whatever_is_not_carried_is_listed(tmp_path):
    def additions(workbook):
        workbook.create_sheet("Mine")["A1"] = 1
        workbook.worksheets[0]["K3"] = "my note"

    (tmp_path / "old.xlsx").write_bytes(
        changed(sample(CHENAL), additions, power_kw="=2*100", quick_interest="high", quick_surcharge=2)
    )
    built = prefeas.upgrade(tmp_path / "old.xlsx", tmp_path / "new.xlsx")
    listed = " ".join(map(str, built.notices))
    assert all(words in listed for words in ('"high"', "=2*100", "quick_surcharge", "Mine", '"my note"'))
    inputs = prefeas.read_inputs(built.path).inputs
    assert (inputs["power_kw"], inputs["quick_interest"]) == (200, None)  # left empty, not put back to its default
    assert [problem.key for problem in built.unfilled] == ["quick_interest"]


def test_a_deleted_cell_is_not_filled_from_its_neighbour(tmp_path):
    def delete(workbook):
        workbook.defined_names["quick_interest"].attr_text = "#REF!"

    (tmp_path / "old.xlsx").write_bytes(changed(sample(CHENAL), delete))
    project = prefeas.read_inputs(tmp_path / "old.xlsx")
    assert project.inputs["quick_interest"] is None and [notice.key for notice in project.notices] == ["quick_interest"]


def test_the_source_is_never_replaced(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(sample(CHENAL))
    with pytest.raises(prefeas.PrefeasError, match="never replaced"):
        prefeas.upgrade(tmp_path / "a.xlsx", tmp_path / "a.xlsx", force=True)
