"""Tables of constants. The sheets and the reference share these, and no logic."""

WATER_DENSITY = 1000.0  # kg/m³
GRAVITY = 9.81  # m/s²
HOURS_PER_YEAR = 8760.0
MONTH_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
TOLERANCE = 1e-9  # by which a threshold must be passed, so that rounding never decides a branch

# Usual head (m) and flow of one unit (m³/s), in the order in which turbines are suggested. Ours.
TURBINE_RANGES = {
    "kaplan": (2, 40, 0.5, 200),
    "francis": (20, 350, 0.2, 100),
    "pelton": (50, 1300, 0.01, 15),
    "turgo": (30, 300, 0.02, 10),
    "cross_flow": (3, 200, 0.02, 10),
    "propeller": (2, 40, 0.5, 200),
}
CANADIAN_DOLLARS = ("$", "CAD", "C$", "CA$", "$CA", "$ CA")  # as a project's currency may be typed

# Water Protection Act (LEaux), article 31: Q347 and the minimum residual flow, l/s.
RESIDUAL_FLOW_POINTS = ((60, 50), (160, 130), (500, 280), (2500, 900), (10000, 2500), (60000, 10000))

# Buried copper cables at 60 °C, cos φ 0.8, continuous load. Ours, from IEC 60228 and 60364-5-52 figures.
CABLE_SECTIONS_MM2 = (10, 16, 25, 35, 50, 70, 95, 120, 150, 185, 240, 300)
CABLE_RESISTANCES_OHM_KM = (2.178, 1.391, 0.901, 0.666, 0.508, 0.370, 0.283, 0.237, 0.203, 0.175, 0.147, 0.130)
CABLE_CURRENTS_A = (54, 70, 90, 107, 126, 156, 184, 209, 235, 263, 303, 341)

# MiniHydro guide, figure 2.3 and section 2.3: equivalent sand roughness, mm, from and to.
ROUGHNESS_MM = {
    "plastic_laid": (0.1, 0.1),
    "drawn": (0.001, 0.0015),
    "rubber": (0.0016, 0.0016),
    "iron_polyurethane": (0.01, 0.01),
    "iron_new": (0.25, 0.5),
    "iron_rusty": (1.0, 1.5),
    "iron_very_rusty": (1.5, 5.0),
    "steel_seamless": (0.02, 0.06),
    "steel_welded": (0.04, 0.1),
    "steel_rusty": (0.15, 0.4),
    "steel_very_rusty": (2.0, 4.0),
    "bitumen_lined": (0.05, 0.05),
    "cement_lined": (0.18, 0.18),
    "concrete_smooth": (0.3, 0.8),
    "concrete_medium": (1.0, 2.0),
    "concrete_rough": (2.0, 3.0),
}

# Wind chapter, table 1: the suggested absorption rate, by hub wind speed (rows) and penetration (columns).
ABSORPTION_SPEEDS_MS = (0, 4.9, 5.6, 6.3, 6.9, 8.3)
ABSORPTION_PENETRATIONS = (0, 0.1, 0.2, 0.3)
ABSORPTION_RATES = (
    (1, 1, 1, 1),
    (1, 0.98, 0.96, 0.93),
    (1, 0.98, 0.94, 0.90),
    (1, 0.98, 0.93, 0.87),
    (1, 0.97, 0.92, 0.84),
    (1, 0.96, 0.90, 0.82),
)
POWER_CURVE_SPEEDS_MS = tuple(range(26))
ENERGY_CURVE_SPEEDS_MS = tuple(range(3, 16))

MEAN_DAYS = (17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344)
# Photovoltaic chapter, table 1: efficiency, NOCT (°C), temperature coefficient (per °C).
PV_MODULES = {
    "mono_si": (0.13, 45, 0.0040),
    "poly_si": (0.11, 45, 0.0040),
    "a_si": (0.05, 50, 0.0011),
    "cdte": (0.07, 46, 0.0024),
    "cis": (0.075, 47, 0.0046),
}
BATTERY_TEMPERATURES_C = (-20, 0, 25, 40)
BATTERY_DISCHARGE_HOURS = (20, 100, 500)

MAX_YEARS = 50
# The rates between which an internal rate of return is looked for.
IRR_BRACKETS = (-0.99, -0.9, -0.7, -0.5, -0.3, -0.2, -0.1, -0.05, 0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 1, 2, 5, 10, 100)
SENSITIVITY_STEPS = (-1, -0.5, 0, 0.5, 1)  # multiples of the user's range
