"""The mean-day method against pvlib's isotropic model, run hour by hour on a real year at Greensboro."""

from pathlib import Path

import numpy as np
import pvlib
import pytest

from prefeas.reference import evaluate
from prefeas.reference.pv.mounts import choose_mount, orientation
from prefeas.reference.pv.sun import Direction
from prefeas.schema.defaults import default_inputs
from prefeas.schema.pv import KIND


@pytest.fixture(scope="module")
def year():
    weather, site = pvlib.iotools.read_tmy3(Path(pvlib.__file__).parent / "data" / "723170TYA.CSV")
    weather.index -= np.timedelta64(30, "m")  # from the end of each hour to its middle
    return weather, pvlib.solarposition.get_solarposition(weather.index, site["latitude"], site["longitude"]), site


def hourly_surface(tracking, tilt, azimuth, sun):
    if tracking == "one_axis":
        turned = pvlib.tracking.singleaxis(sun.zenith, sun.azimuth, tilt, azimuth, max_angle=180, backtrack=False)
        return turned["surface_tilt"].fillna(tilt), turned["surface_azimuth"].fillna(azimuth)
    if tracking == "two_axis":
        return sun.zenith.clip(upper=90), sun.azimuth
    return tilt, sun.azimuth if tracking == "azimuth" else azimuth


@pytest.mark.parametrize("tracking", KIND.inputs["tracking"].options)
@pytest.mark.parametrize(("tilt", "azimuth"), [(0, 180), (36.1, 180), (25, 110), (80, 300)])
def test_every_mount_stands_as_in_pvlib_at_every_hour(year, tracking, tilt, azimuth):
    _, sun, site = year
    sun = sun[sun.zenith < 90]
    zenith, bearing = np.radians(sun.zenith.to_numpy()), np.radians(sun.azimuth.to_numpy())
    direction = Direction(np.sin(zenith) * np.sin(bearing), np.sin(zenith) * np.cos(bearing), np.cos(zenith))
    ours = orientation(choose_mount(tracking, site["latitude"], tilt, azimuth), direction)
    surface = hourly_surface(tracking, tilt, azimuth, sun)
    cos_incidence = pvlib.irradiance.aoi_projection(*surface, sun.zenith, sun.azimuth)
    np.testing.assert_allclose(ours.cos_incidence, cos_incidence, rtol=0, atol=1e-9)
    np.testing.assert_allclose(ours.cos_tilt, np.cos(np.radians(surface[0])), rtol=0, atol=1e-9)


# The excess that the mean day and the diffuse correlation cause at this site was worked out separately, in whole
# per cent: 1 for a fixed south array, 4 for a west wall, and 4 to 7 for trackers.
@pytest.mark.parametrize(
    ("tracking", "tilt", "azimuth", "least", "most"),
    [
        ("fixed", 36.1, 180, 1, 1),
        ("fixed", 90, 270, 4, 4),
        ("one_axis", 0, 180, 4, 7),
        ("one_axis", 36.1, 180, 4, 7),
        ("two_axis", None, None, 4, 7),
        ("azimuth", 36.1, None, 4, 7),
    ],
)
def test_yearly_tilted_irradiation(year, tracking, tilt, azimuth, least, most):
    weather, sun, site = year
    means = weather[["ghi", "temp_air"]].groupby(weather.index.month).mean()
    inputs = {
        "latitude_deg": site["latitude"],
        "tracking": tracking,
        "tilt_deg": tilt,
        "azimuth_deg": azimuth,
        "monthly_irradiation_kwh_m2_day": (24 * means.ghi / 1000).tolist(),
        "monthly_temperature_c": means.temp_air.tolist(),
    }
    ours = evaluate(KIND, default_inputs(KIND) | inputs).results["annual_tilted_irradiation_kwh_m2"]
    surface = hourly_surface(tracking, tilt, azimuth, sun)
    hourly = pvlib.irradiance.get_total_irradiance(
        *surface, sun.zenith, sun.azimuth, weather.dni, weather.ghi, weather.dhi, albedo=0.2, model="isotropic"
    )
    excess = ours / (hourly["poa_global"].sum() / 1000) - 1
    assert least <= round(100 * excess) <= most
