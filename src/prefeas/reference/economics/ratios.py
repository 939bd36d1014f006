"""Ratios that are left empty where they have no meaning."""

import math


def ratio(numerator: float, divisor: float) -> float | None:
    """The quotient, or None where the divisor is 0 or less, or so near 0 that the quotient overflows."""
    if divisor <= 0:
        return None
    quotient = float(numerator) / float(divisor)
    return quotient if math.isfinite(quotient) else None
