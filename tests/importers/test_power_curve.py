import pytest
from importers.samples import curve, imported, refusal, warnings_of

# `samples.curve` at 0 to 25 m/s.
CURVE_KW = [0, 0, 0, 0, 10, 40, 90, 100, 100] + [0] * 17
WATTS = (0, 10_000, 40_000, 90_000, 100_000, 100_000)
LAYOUTS = {
    "plain": (curve(), {}),
    "rating ignored": (curve(), {"rated_power_kw": 5}),
    "bare commas": (curve() + ",,\n,,", {}),
    "coefficients": (curve("Wind Speed [m/s],Cp [-],Power [kW]", separator=",0.4,"), {}),
    "french": (curve("Éolienne de 100 kW\n\nVitesse du vent (m/s);Puissance (kW)", separator=",0;"), {}),
    "units row": (curve("Wind speed,Power\nm/s,kW"), {}),
    "spaces": (curve("Wind speed [m/s] Power [kW]", separator="   "), {}),
    "keys as titles": (curve("wind_speed_ms,power_k_w"), {}),
    "watts": (curve("v (m/s),P (W)", WATTS), {}),
    "fractions": (curve("Wind [m/s],Power [-]", (0, 0.1, 0.4, 0.9, 1, 1)), {"rated_power_kw": 100}),
    "per cent": (curve("Wind [m/s],Power [%]"), {"rated_power_kw": 100}),
    "no titles": (curve(""), {"unit": "m/s, kW"}),
    "two densities": (curve("Wind [m/s],Thin [kW],Dense [kW]", separator=",1,"), {"column": "Dense"}),
    "densities as titles": (
        curve("Power (kW) by air density\nWind [m/s],1.1,1.225", separator=",1,"),
        {"column": "1.225"},
    ),
    "along rows": ("Wind speed (m/s),3,4,5,6,7,8\nPower (kW),0,10,40,90,100,100\n", {}),
    "falling km/h": ("Wind (km/h),P (kW)\n28.8,100\n25.2,100\n21.6,90\n18,40\n14.4,10\n10.8,0\n", {}),
    "vertical edge": (curve() + "8,0\n", {}),
}
REFUSED = {
    "no rating": (curve("Wind [m/s],Power [-]", (0, 0.5, 1)), {}, "--rated-power-kw"),
    "kW called fractions": (curve("Wind [m/s],Power [-]"), {"rated_power_kw": 9}, "of the rated power"),
    "fractions called per cent": (curve("Wind [m/s],Power [%]", (0, 0.5, 1)), {"rated_power_kw": 9}, "peaks at 1 %"),
    "no power unit": (curve("Power curve of a 2000 kW turbine\nWind [m/s],Power"), {}, "--unit"),
    "no speed unit": (curve("Wind,Power [kW]"), {}, "unit of the wind speeds"),
    "energy": (curve("Wind [m/s],Output [kWh]"), {"unit": "kW"}, "'kwh' cannot be used"),
    "other unit": (curve(), {"unit": "W"}, "the file states kW"),
    "gap": (curve(powers=(0, 10, "", 90)), {}, "line 4: the power is missing"),
    "gap code": (curve(powers=(0, 10, -999, 90)), {}, "line 4: -999 kW"),
    "first speed lost": (curve().replace("3,0", "n/a,0"), {}, "line 2:"),
    "two curves": (curve() + curve(""), {}, "line 9: 3 m/s does not follow"),
    "thousands or decimals": (curve(powers=(0, 950, "1.300")), {}, "may mean 1.3 or 1300"),
    "all zero": (curve(powers=(0, 0, 0)), {}, "no power"),
    "cut-out past a zero": (curve() + "9,0\n", {"cut_out_ms": 25}, "at zero from 9 m/s"),
    "other cut-out": ("Cut-out wind speed: 20 m/s\n" + curve(), {"cut_out_ms": 25}, "the file states 20 m/s"),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(tmp_path, layout):
    content, options = LAYOUTS[layout]
    result = imported(tmp_path, content, **options)
    assert result.values == {"power_curve_kw": CURVE_KW}
    assert (result.content, result.facts["cut_out_ms"], result.facts["max_power_kw"]) == ("power_curve", 8, 100)


@pytest.mark.parametrize("case", REFUSED)
def test_refusals_name_their_cause(tmp_path, case):
    content, options, cause = REFUSED[case]
    assert cause in refusal(tmp_path, content, **options)


def test_half_speeds_are_interpolated_without_standby_power(tmp_path):
    result = imported(tmp_path, "Wind [m/s],Power [kW]\n1.5,-0.02\n2.5,2\n3.5,4\n4.5,10\n")
    assert result.values["power_curve_kw"][:6] == [0, 0, 1, 3, 7, 0]  # the middles of 0, 2, 4 and 10
    assert "standby power, up to 0.02 kW" in warnings_of(result)


def test_the_cut_out_that_was_taken_is_stated(tmp_path):
    result = imported(tmp_path, curve())
    assert "100 kW at 8 m/s, which was taken as the cut-out" in warnings_of(result)
    assert result.origin == "data.csv; v ≤ 8 m/s"
    assert imported(tmp_path, curve() + "9,0\n").warnings == []


@pytest.mark.parametrize(
    ("note", "options", "cut_out", "said"),
    [
        ("", {"cut_out_ms": 20}, 20, "held up to"),
        ("Cut-out wind speed (m/s),20\n", {}, 20, "held up to"),
        ("Cut-out (10 min average): 20 m/s\n", {}, 20, "held up to"),
        ("Restart after cut-out: 18 m/s\nCut-out: 22,5 m/s\n", {}, 22.5, "held up to"),
        ("", {"cut_out_ms": 7}, 7, "set to zero above"),
        ("", {"cut_out_ms": 30}, 25, "stops at 25"),
    ],
)
def test_a_given_cut_out(tmp_path, note, options, cut_out, said):
    result = imported(tmp_path, note + curve(), **options)
    assert result.values["power_curve_kw"][7:] == [100 * (speed <= cut_out) for speed in range(7, 26)]
    assert said in warnings_of(result)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (curve(powers=(50, 80, 100)), "starts with 50 kW"),
        (curve(powers=(0, 10, 400, 90, 100)), "(line 4) is far from"),
        ("Wind [m/s],Power [kW]\n3,0\n12,100\n25,100\n", "no point between 3 and 12"),
        ("Air density: 1.06 kg/m³\n" + curve(), "for air of 1.06 kg/m³"),
    ],
    ids=["late start", "typing slip", "coarse", "thin air"],
)
def test_doubtful_shapes_are_flagged(tmp_path, content, said):
    assert said in warnings_of(imported(tmp_path, content))
