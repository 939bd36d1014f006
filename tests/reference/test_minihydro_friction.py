"""Colebrook's equation as the MiniHydro guide prints it."""

import fluids
import numpy as np
from pytest import approx

from prefeas.reference.minihydro import friction


def grid(reynolds, relative_roughness):
    return (axis.ravel() for axis in np.meshgrid(reynolds, relative_roughness))


def test_the_friction_factor_agrees_with_the_fluids_package():
    # Over the Moody diagram. The guide's 0.27 is 1/3.7 in fluids.
    reynolds, roughness = grid(np.geomspace(2300, 1e8, 25), [0, *np.geomspace(1e-6, 0.05, 12)])
    expected = [fluids.friction_factor(Re=re, eD=ratio) for re, ratio in zip(reynolds, roughness, strict=True)]
    assert friction.friction_factor(reynolds, roughness, 2300) == approx(expected, rel=1e-3)


def test_colebrook_is_solved_to_machine_precision_for_any_allowed_pipe():
    reynolds, roughness = grid(np.geomspace(2300, 1e13, 60), [0, *np.geomspace(1e-12, 1, 40)])
    root = np.sqrt(friction.colebrook(reynolds, roughness))
    assert 1 / root == approx(-2 * np.log10(2.51 / (reynolds * root) + 0.27 * roughness), rel=1e-15, abs=0)


def test_laminar_flow_follows_poiseuille_and_no_flow_has_no_friction():
    assert friction.friction_factor(np.array([0.0, 640.0]), np.array([0.01, 0.01]), 2300) == approx([0, 0.1])


def test_the_properties_of_water():
    # IAPWS values at 10 and 20 °C.
    temperature_c = np.array([10.0, 20.0])
    assert friction.density_kg_m3(temperature_c) == approx([999.70, 998.21], abs=0.05)
    assert friction.kinematic_viscosity_m2_s(temperature_c) == approx([1.306e-6, 1.003e-6], rel=0.01)
