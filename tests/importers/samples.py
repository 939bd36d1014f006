"""Small files of each provider's shape, with values whose results can be worked out by hand."""

from datetime import date, timedelta

import pytest

from prefeas.errors import UnreadableError
from prefeas.importers import ImportOptions, import_file

MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]


def days(count, first=date(2021, 1, 1)):
    return [first + timedelta(offset) for offset in range(count)]


def record(row="{day},{flow}", count=20):
    """Lines with the flows 1.5, 2.5, ... from 1 January 2021. Twenty of them have the mean 11."""
    return "".join(
        row.format(day=day, flow=index + 1.5, comma=f"{index + 1},5") + "\n" for index, day in enumerate(days(count))
    )


def flow_file(flows, title="Flow (m3/s)", first=date(2021, 1, 1)):
    rows = (f"{day},{flow}\n" for day, flow in zip(days(len(flows), first), flows, strict=True))
    return f"Date,{title}\n" + "".join(rows)


def usgs(code="00060_00003", row="USGS\t01234500\t{day}\t{flow}\tA"):
    head = "# Data for the site\n#    USGS 01234500 MILL BROOK NEAR ALDER, VT\n"
    return f"{head}agency_cd\tsite_no\tdatetime\t7_{code}\t7_{code}_cd\n5s\t15s\t20d\t14n\t10s\n{record(row)}"


def wsc_matrix(parameter=1):
    """A year in which each day's flow is the number of its month."""
    rows = (
        f"01AA001,{parameter},1,2021,{day:02},"
        + ",".join(f"{month}.0,B" if day <= length else "," for month, length in enumerate(MONTH_DAYS, start=1))
        for day in range(1, 32)
    )
    titles = " ID,PARAM,TYPE,YEAR,DD," + ",".join(f"{name},SYM" for name in MONTH_NAMES)
    return "\n".join(["\ufeff\ufeffDaily values", titles, *rows])


def foen(series="Tagesmittel", parameter="Abfluss", unit="m³/s"):
    head = f"Stationsname: Brügg\nStationsnummer: 9001\nZeitreihe: {series}\n\n"
    titles = "Stationsname;Stationsnummer;Parameter;Zeitreihe;Parametereinheit;Zeitstempel;Wert;Freigabestatus\n"
    return head + titles + record(f"Brügg;9001;{parameter};{series};{unit};" + "{day} 00:00:00+01:00;{flow};Geprüft")


def grdc(unit="m³/s", content="MEAN DAILY DISCHARGE (Q)"):
    head = f"# GRDC-No.:   9000001\n# River:   ALDER\n# Data Set Content:  {content}\n# Unit of measure:   {unit}\n"
    rows = record("{day};--:--;  {flow:9.3f}")
    return f"{head}# DATA\nYYYY-MM-DD;hh:mm; Value\n2020-12-31;--:--;   -999.000\n{rows}"


def nrfa(kind="Mean", parameter="Flow", unit="m3/s"):
    return (
        "file,timestamp,2024-03-01T10:00:00\nstation,id,99001\nstation,name,Alder at Mill\n"
        "station,descriptionFlowRecord,Peak flows above 40 l/s are estimated\n"
        f"dataType,parameter,{parameter}\ndataType,units,{unit}\ndataType,measurementType,{kind}\n"
        f"data,first,2021-01-01\ndata,last,2021-01-23\n{record()}"
    )


def pvgis_months(title="H(h)_m"):
    """3 kWh/m² a day in 2019 and 5 in the leap year 2020; the temperature is the month's number."""
    rows = (
        f"{year}\t\t{name}\t\t{per_day * (length + (year == 2020 and month == 2))}\t\t150.5\t\t{month}.0\n"
        for year, per_day in ((2019, 3.0), (2020, 5.0))
        for month, (name, length) in enumerate(zip(MONTH_NAMES, MONTH_DAYS, strict=True), start=1)
    )
    head = f"Latitude (decimal degrees):\t-33.125\n\nyear\t\tmonth\t\t{title}\t\tH(i_opt)_m\t\tT2m\n"
    return head + "".join(rows) + "\nT2m: temperature\n"


def nasa(unit="kW-hr/m^2/day", irradiation="3.6"):
    rows = {
        "ALLSKY_SFC_SW_DWN": (unit, irradiation),
        "CLRSKY_SFC_SW_DWN": (unit, "7.2"),
        "T2M": ("C", "12.5"),
        "T2M_MAX": ("C", "31.5"),
        "WS10M": ("m/s", "4.5"),
        "WS50M": ("m/s", "6.5"),
        "WS50M_MAX": ("m/s", "21.5"),
        "PS": ("kPa", "95.5"),
    }
    return (
        nasa_header({name: its_unit for name, (its_unit, _) in rows.items()})
        + f"PARAMETER,{','.join(MONTH_NAMES).upper()},ANN\n"
        + "".join(f"{name}{f',{value}' * 13}\n" for name, (_, value) in rows.items())
    )


def nasa_header(units):
    described = "".join(f"{name}     Some source ({unit})\n" for name, unit in units.items())
    return f"-BEGIN HEADER-\nNASA/POWER data\nLocation: Latitude  12.25   Longitude 3.5\n{described}-END HEADER-\n"


def curve(titles="Wind speed [m/s],Power [kW]", powers=(0, 10, 40, 90, 100, 100), separator=","):
    """A curve at 3, 4, ... m/s."""
    return "\n".join([titles, *(f"{speed}{separator}{power}" for speed, power in enumerate(powers, start=3))]) + "\n"


def saved(folder, content):
    path = folder / "data.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def imported(folder, content, **options):
    return import_file(saved(folder, content), ImportOptions(**options))


def refusal(folder, content, **options):
    with pytest.raises(UnreadableError, match=r"^data\.csv") as caught:
        imported(folder, content, **options)
    return str(caught.value)


def warnings_of(result):
    return "\n".join(result.warnings)
