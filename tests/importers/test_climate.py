from datetime import date
from pathlib import Path

import pvlib
import pytest
from importers import samples
from importers.samples import days, imported, refusal, warnings_of

from prefeas.importers import import_file

# The hourly files below have 500 W/m² for eight hours a day, which is 4 kWh/m² a day and 1460 a year.
SUNNY_HOURS = range(9, 17)
STEADY_YEAR = {
    "monthly_irradiation_kwh_m2_day": [4] * 12,
    "monthly_temperature_c": list(range(1, 13)),
    "temperature_c": pytest.approx(2382 / 365, rel=1e-5),  # the sum of month × its days, over the days
    "mean_wind_speed_ms": 5.5,
    "measurement_height_m": 10,
    "pressure_kpa": 98.5,
    "latitude_deg": 46.5,
}


def epw(year=2021, dark=lambda day, hour: False):
    rows = (
        f"{year},{day.month},{day.day},{hour},0,?,{day.month}.0,1.0,70,98500,0,0,300,"
        f"{9999 if dark(day, hour) else 500 * (hour in SUNNY_HOURS)},0,0,0,0,0,0,180,5.5,0\n"
        for day in days(365 + (year == 2020), date(year, 1, 1))
        for hour in range(1, 25)
    )
    return "LOCATION,Alder,-,CHE,own,000000,46.5,7.5,1.0,500\nDATA PERIODS,1,1,Data,Sunday,1/1,12/31\n" + "".join(rows)


def test_pvgis_monthly_totals_become_daily_means(tmp_path):
    result = imported(tmp_path, samples.pvgis_months())
    assert result.values["monthly_irradiation_kwh_m2_day"] == [4] * 12
    assert result.values["monthly_temperature_c"] == list(range(1, 13))
    assert "mean_wind_speed_ms" not in result.values
    assert result.origin == "data.csv; PVGIS; 33.125° S; 2019 – 2020"
    assert (result.values["latitude_deg"], result.facts["annual_irradiation_kwh_m2"]) == (-33.125, 1460)


def test_pvgis_typical_year(tmp_path):
    rows = (
        f"{2005 + day.month}{day:%m%d}:{hour:02}00,{day.month}.0,{500.0 * (hour in SUNNY_HOURS)},900.0,5.5,98500.0\n"
        for day in days(365)
        for hour in range(24)
    )
    head = "Latitude (decimal degrees): 46.500\nmonth,year\n1,2006\ntime(UTC),T2m,G(h),Gb(n),WS10m,SP\n"
    assert imported(tmp_path, head + "".join(rows) + "\nT2m: temperature\n").values == STEADY_YEAR


def test_epw_of_a_leap_year_with_gaps_by_day(tmp_path):
    result = imported(tmp_path, epw(2020, dark=lambda day, hour: day.day == 1 and hour in SUNNY_HOURS))
    assert result.values == STEADY_YEAR
    assert "lacks 96 of its 8784 values" in warnings_of(result)


def test_epw_cut_short(tmp_path):
    assert "this one has 998" in refusal(tmp_path, "\n".join(epw().split("\n")[:1000]))


def test_tmy3_against_pvlib():
    path = Path(pvlib.__file__).parent / "data" / "723170TYA.CSV"
    hours, station = pvlib.iotools.read_tmy3(path, map_variables=True)
    result = import_file(path)
    assert result.facts["annual_irradiation_kwh_m2"] == pytest.approx(hours["ghi"].sum() / 1000, rel=1e-5)
    january = hours["ghi"].iloc[: 31 * 24].sum() / 31_000
    assert result.values["monthly_irradiation_kwh_m2_day"][0] == pytest.approx(january, rel=1e-5)
    assert [result.values[key] for key in ("temperature_c", "mean_wind_speed_ms", "pressure_kpa")] == pytest.approx(
        [hours["temp_air"].mean(), hours["wind_speed"].mean(), hours["pressure"].mean() / 10], rel=1e-5
    )
    assert result.values["latitude_deg"] == station["latitude"]


@pytest.mark.parametrize(("unit", "kwh"), [("kW-hr/m^2/day", 3.6), ("MJ/m^2/day", 1), ("W/m^2", 0.0864)])
def test_nasa_takes_means_not_clear_sky_or_maxima(tmp_path, unit, kwh):
    assert imported(tmp_path, samples.nasa(unit)).values == {
        "monthly_irradiation_kwh_m2_day": [kwh] * 12,
        "monthly_temperature_c": [12.5] * 12,
        "temperature_c": 12.5,
        "mean_wind_speed_ms": 6.5,
        "measurement_height_m": 50,
        "pressure_kpa": 95.5,
        "latitude_deg": 12.25,
    }


def test_nasa_wind_at_a_chosen_height(tmp_path):
    values = imported(tmp_path, samples.nasa(), column="ws10m").values
    assert (values["mean_wind_speed_ms"], values["measurement_height_m"]) == (4.5, 10)


def test_nasa_quantity_without_values_is_left_out(tmp_path):
    result = imported(tmp_path, samples.nasa(irradiation="-999"))
    assert "monthly_irradiation_kwh_m2_day" not in result.values
    assert "'ALLSKY_SFC_SW_DWN' was left out" in warnings_of(result)


@pytest.mark.parametrize(("titles", "spelling"), [("YEAR,MO,DY", "%Y,%m,%d"), ("YEAR,DOY", "%Y,%j")])
def test_nasa_daily_values(tmp_path, titles, spelling):
    rows = "".join(f"{day:{spelling}},{day.month}.0\n" for day in days(365))
    content = samples.nasa_header({"T2M": "C"}) + f"{titles},T2M\n{rows}"
    assert imported(tmp_path, content).values["monthly_temperature_c"] == list(range(1, 13))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (samples.pvgis_months("H(i)_m"), "no global horizontal irradiation"),
        (samples.pvgis_months().replace("2020", "2019"), "already has a value"),
        (samples.pvgis_months().replace("-33.125", "133.125"), "not a latitude"),
        (samples.nasa(irradiation="18.5"), "monthly mean of 18.5"),
        (samples.nasa(irradiation="-5"), "not a possible value"),
        (samples.nasa("langley"), "'langley' cannot be used"),
        (samples.nasa().partition("-END HEADER-\n")[2], "with its header"),
    ],
    ids=lambda value: value[:24],
)
def test_refusals_name_their_cause(tmp_path, content, cause):
    assert cause in refusal(tmp_path, content)
