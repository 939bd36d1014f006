"""The cost formulas of *Analyse de projets de petite centrale hydroélectrique*, appendix B.

Equation numbers are the appendix's own. Costs are in Canadian dollars of about 2000, before the factors F, B and K.
"""

import math
from dataclasses import dataclass

from prefeas.schema.tables import TOLERANCE

MILLION = 1e6
INSTALLATION_SHARE = 0.15  # equations 5 and 9
HIGH_VOLTAGE_KV = 69  # from which a line needs steel towers
_KW_PER_FLOW_AND_HEAD = {"small": 8.22, "mini": 7.79, "micro": 7.53}


@dataclass(frozen=True)
class Scheme:
    """The appendix's basic parameters."""

    project_class: str
    design_flow_m3s: float  # Qd
    gross_head_m: float  # Hg
    units: float  # n

    @property
    def runner_diameter_m(self) -> float:
        """d, an approximation that serves for costs only."""
        return 0.482 * math.pow(self.design_flow_m3s / self.units, 0.45)

    @property
    def capacity_mw(self) -> float:
        """MW, an approximation that serves for costs only."""
        return _KW_PER_FLOW_AND_HEAD[self.project_class] * self.design_flow_m3s * self.gross_head_m / 1000


def suggested_class(design_flow_m3s: float) -> str:
    if design_flow_m3s > 12.8 + TOLERANCE:
        return "small"
    return "mini" if design_flow_m3s > 0.4 + TOLERANCE else "micro"


def feasibility(scheme: Scheme, equations_2_to_15: float) -> float:
    """Equation 1."""
    return (0.031 if scheme.project_class == "micro" else 0.032) * equations_2_to_15


def development(equations_3_to_14: float) -> float:
    """Equation 2."""
    return 0.04 * equations_3_to_14


def engineering(scheme: Scheme, existing_dam: bool) -> float:
    """Equation 3."""
    size = math.pow(scheme.capacity_mw / scheme.gross_head_m**0.3, 0.54)
    if scheme.project_class == "micro":
        return 0.04 * size * MILLION
    dam_factor = 0.67 if existing_dam else 1.0  # E
    return 0.37 * math.pow(scheme.units, 0.1) * dam_factor * size * MILLION


def generators(scheme: Scheme, central_grid: bool) -> float:
    """Equation 4, generator and control."""
    induction_factor = 0.9 if central_grid and scheme.capacity_mw < 1.5 - TOLERANCE else 1.0  # G
    motor_factor = 0.75 if scheme.capacity_mw < 10 - TOLERANCE else 1.0  # Cg
    size = math.pow(scheme.capacity_mw / scheme.gross_head_m**0.28, 0.9)
    return 0.82 * math.pow(scheme.units, 0.96) * induction_factor * motor_factor * size * MILLION


def turbines(scheme: Scheme, turbine_type: str) -> float:
    """Equation 4, turbine and governor."""
    if turbine_type in ("pelton", "turgo"):
        one_unit = _impulse_turbine(scheme)
    elif turbine_type == "cross_flow":
        one_unit = 0.5 * _impulse_turbine(scheme)
    else:
        one_unit = _reaction_turbine(scheme, turbine_type)
    return math.pow(scheme.units, 0.96) * one_unit


def access_road(length_km: float, difficulty: float, tote_road: bool) -> float:
    """Equation 6."""
    tote_factor = 0.25 if tote_road else 1.0  # T
    return 0.025 * tote_factor * difficulty**2 * math.pow(length_km, 0.9) * MILLION


def transmission_line(length_km: float, difficulty: float, voltage_kv: float) -> float:
    """Equation 7."""
    pole_factor = 0.85 if voltage_kv < HIGH_VOLTAGE_KV else 1.0  # P
    return 0.0011 * difficulty * pole_factor * math.pow(length_km, 0.95) * voltage_kv * MILLION


def substation(scheme: Scheme, voltage_kv: float) -> float:
    """Equation 8."""
    bays = 0.0025 * math.pow(scheme.units, 0.95) + 0.002 * (scheme.units + 1)
    return bays * math.pow(scheme.capacity_mw / 0.95, 0.9) * math.pow(voltage_kv, 0.3) * MILLION


def civil_works(
    scheme: Scheme, existing_dam: bool, crest_length_m: float, rock_at_dam: bool, borrow_distance_km: float
) -> float:
    """Equation 10, with the head raised to 0.3 as in equation 3."""
    coefficient = 3.54 if scheme.project_class == "small" else 1.97
    dam_factor = 0.44 if existing_dam else 1.0  # C
    size = math.pow(scheme.capacity_mw / scheme.gross_head_m**0.3, 0.82)
    crest_factor = 1 + 0.005 * crest_length_m / scheme.gross_head_m
    cost = coefficient * math.pow(scheme.units, -0.04) * dam_factor * size * crest_factor * MILLION
    if scheme.project_class == "micro":
        return cost
    rock_factor = 1.0 if rock_at_dam else 1.05  # R
    return cost * rock_factor * (1 + 0.01 * borrow_distance_km)


def penstock_friction_m(flow_m3s: float, diameter_m: float, length_m: float, manning_roughness: float) -> float:
    """The head that one full penstock loses, by Manning."""
    return 10.29 * manning_roughness**2 * flow_m3s**2 * length_m / math.pow(diameter_m, 16 / 3)


def penstock_diameter(
    flow_m3s: float, gross_head_m: float, length_m: float, allowed_loss: float, manning_roughness: float
) -> float:
    """dp of equation 11 for one penstock's flow, or more if Manning's friction would exceed the allowed loss."""
    by_appendix = math.pow(flow_m3s, 0.43) / math.pow(gross_head_m, 0.14)
    friction_at_1_m = penstock_friction_m(flow_m3s, 1, length_m, manning_roughness)
    by_friction = math.pow(friction_at_1_m / (allowed_loss * gross_head_m), 3 / 16)
    return max(by_appendix, by_friction)


def penstock_thickness(diameter_m: float, gross_head_m: float) -> float:
    """tave of equation 11: the mean wall thickness, in mm."""
    at_intake = math.pow(diameter_m, 1.3) + 6
    at_turbine = 0.0375 * diameter_m * gross_head_m
    return (at_intake + max(at_turbine, at_intake)) / 2


def penstock_weight(diameter_m: float, length_m: float, thickness_mm: float) -> float:
    """W of equation 11, in kg."""
    return 24.7 * diameter_m * length_m * thickness_mm


def penstocks(weight_kg: float, count: float) -> float:
    """Equation 11."""
    return 20 * math.pow(count, 0.95) * math.pow(weight_kg, 0.88)


def penstock_installation(weight_kg: float) -> float:
    """Equation 12."""
    return 5 * math.pow(weight_kg, 0.88)


def canal_in_soil(scheme: Scheme, length_m: float, slope_deg: float) -> float:
    """Equation 13, first term."""
    return 20 * math.pow((1.5 + 0.01 * slope_deg**1.5) * scheme.design_flow_m3s * length_m, 0.9)


def canal_in_rock(scheme: Scheme, length_m: float, slope_deg: float) -> float:
    """Equation 13, second term."""
    return 100 * math.pow((1.5 + 0.016 * slope_deg**2) * scheme.design_flow_m3s * length_m, 0.9)


def tunnel_volumes(scheme: Scheme, length_m: float, allowed_loss: float, lined_share: float) -> tuple[float, float]:
    """Rv and Cv of equation 14: the rock dug out and the concrete lining, in m³."""
    section_term = math.pow(scheme.design_flow_m3s**2 / (allowed_loss * scheme.gross_head_m), 0.375)
    rock_m3 = 0.185 * math.pow(length_m, 1.375) * section_term
    return rock_m3, 0.306 * rock_m3 * lined_share


def tunnel(rock_m3: float, lining_m3: float) -> float:
    """Equation 14."""
    return 400 * math.pow(rock_m3, 0.88) + 4000 * math.pow(lining_m3, 0.88)


def miscellaneous(scheme: Scheme, interest: float, equations_2_to_14: float) -> float:
    """Equation 15: interest during construction, and 10 % for contingencies."""
    duration_term = 0.17 if scheme.project_class == "micro" else 0.25 * math.pow(scheme.design_flow_m3s, 0.35)
    return duration_term * interest * 1.1 * equations_2_to_14 + 0.1 * equations_2_to_14


def _reaction_turbine(scheme: Scheme, turbine_type: str) -> float:
    head, diameter = scheme.gross_head_m, scheme.runner_diameter_m
    if turbine_type == "kaplan":
        type_term = 0.27 * (1.17 * math.pow(head, 0.12) + 2)
    elif turbine_type == "francis":
        type_term = 0.17 * (math.pow(13 + 0.01 * head, 0.3) + 3)
    else:
        type_term = 0.125 * (1.17 * math.pow(head, 0.12) + 4)
    vertical_axis_factor = 1.1 if head > 25 else 1.0  # Jt
    small_runner_factor = 0.9 if diameter < 1.8 - TOLERANCE else 1.0  # Kt
    return type_term * vertical_axis_factor * small_runner_factor * math.pow(diameter, 1.47) * MILLION


def _impulse_turbine(scheme: Scheme) -> float:
    size = scheme.capacity_mw / scheme.units / math.sqrt(scheme.gross_head_m)
    return (3.47 * math.pow(size, 0.44) if size > 0.4 + TOLERANCE else 5.34 * math.pow(size, 0.91)) * MILLION
