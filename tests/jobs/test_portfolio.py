import openpyxl
import pytest
from workbooks import ROSE, SAMPLES

import prefeas

COMMON = {"kind": "chenal", "net_head_m": 100, "penstock_length_m": 900}


def build(tmp_path, text, common=COMMON, **settings):
    (tmp_path / "sites.csv").write_text(text, encoding="utf-8")
    return list(prefeas.build_sites(tmp_path / "sites.csv", tmp_path / "out", common=common, **settings))


def inputs_of(site):
    return prefeas.read_inputs(site.path).inputs


def test_each_bad_row_is_reported_and_the_others_are_built(tmp_path):
    good, word, empty, shifted, own = build(
        tmp_path, "name,power_kw,net_head_m\nA,200,\nB,much,\nC,,\nD,20,5,50\n# 5 mill,50,30\n"
    )
    assert prefeas.recalc_file(good.path).results["total_cost_chf"] == pytest.approx(
        1_244_230, rel=1e-4
    )  # Chenal's example
    assert [(site.line, site.path, site.problems[0].key) for site in (word, empty, shifted)] == [
        (3, None, "power_kw"),
        (4, None, "power_kw"),
        (5, None, None),
    ]
    assert inputs_of(own)["net_head_m"] == 30
    assert len(list((tmp_path / "out").iterdir())) == 2


@pytest.mark.parametrize(
    ("text", "power"),
    [
        ("name,power_kw\nA,1.300\n", 1.3),
        ("Our sites\n\nName;Power_kW;net_head_m\n# a comment\nA;1,300;80,5\n", 1.3),
        ("name\tpower_kw\nA\t1 300\n", 1300),
        ("name;power_kw\n1.2;1.300\n", None),  # a name settles nothing
        ('name,power_kw,net_head_m\nA,"1,300",80.5\n', None),
    ],
)
def test_a_number_is_read_by_the_tables_decimal_mark_or_refused(tmp_path, text, power):
    (site,) = build(tmp_path, text)
    assert inputs_of(site)["power_kw"] == power if power else "ambiguous" in site.problems[0].message


def test_a_misspelt_column_is_refused_and_a_foreign_one_is_left_out(tmp_path):
    assert "Did you mean power_kw?" in build(tmp_path, "name,powr_kw\nA,200\n")[0].problems[0].message
    (site,) = build(tmp_path, "name,power_kw,remarks\nA,200,see map\n")
    assert site.path and [notice.key for notice in site.notices] == ["remarks"]


def test_series_in_one_cell_or_in_a_column_each(tmp_path):
    curve = " ".join(str(21 - point) for point in range(21))
    whole, one = build(
        tmp_path, f"name,flow_duration_m3s,flow_duration_m3s[1]\nA,{curve},\nB,,99\n", SAMPLES / f"{ROSE}.toml"
    )
    assert inputs_of(whole)["flow_duration_m3s"] == list(range(21, 0, -1))
    assert inputs_of(one)["flow_duration_m3s"][:2] == [99, 9.6]


def test_file_names_are_safe_and_distinct_and_nothing_is_overwritten(tmp_path):
    text = "name,power_kw\n../../up,1\nMill,2\nMILL,3\n=1+1,4\n,5\nCON,6\n"
    sites = build(tmp_path, text, jobs=2)
    assert [site.path.stem for site in sites] == ["up", "mill", "mill_line_4", "1_1", "line_6", "con_line_7"]
    assert {site.path.parent for site in sites} == {tmp_path / "out"} and inputs_of(sites[3])["name"] == "=1+1"
    assert all("exists already" in site.problems[0].message for site in build(tmp_path, text))


def test_sites_in_a_workbook(tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["name", "power_kw"], [12, 1.234], ["text", "1.300"]):
        workbook.active.append(row)
    workbook.save(tmp_path / "sites.xlsx")
    number, text = prefeas.build_sites(tmp_path / "sites.xlsx", tmp_path / "out", common=COMMON)
    assert (inputs_of(number)["name"], inputs_of(number)["power_kw"]) == ("12", 1.234)
    assert "ambiguous" in text.problems[0].message
