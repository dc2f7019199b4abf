"""Statistics in exact arithmetic, to judge results by. Each is rounded only at its end."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any


class Exact:
    """The moments of some numbers. None and NaN are left out."""

    def __init__(self, values: Iterable[Any]) -> None:
        plain = (value.item() if hasattr(value, "item") else value for value in values)
        present = [
            Fraction(value) for value in plain if value is not None and not math.isnan(value)
        ]
        self.count = len(present)
        # Floats have powers of two below the line, so the largest is a common one.
        self._unit = max((value.denominator for value in present), default=1)
        whole = [int(value * self._unit) for value in present]
        self._total = sum(whole)
        self._deviations = [value * self.count - self._total for value in whole]

    def _moment(self, power: int) -> Fraction:
        total = sum(deviation**power for deviation in self._deviations)
        return Fraction(total, self.count * (self.count * self._unit) ** power)

    def sum(self) -> float:
        return self._total / self._unit

    def mean(self) -> float:
        return self._total / (self._unit * self.count) if self.count else math.nan

    def var(self, ddof: int = 0) -> float:
        if self.count <= ddof:
            return math.nan
        return float(self._moment(2) * self.count / (self.count - ddof))

    def std(self, ddof: int = 0) -> float:
        return math.sqrt(self.var(ddof))

    def skew(self) -> float:
        if not any(self._deviations):
            return math.nan
        return float(self._moment(3) / self._moment(2)) / self.std()

    def kurt(self, corrected: bool = False) -> float:
        """g2, or pandas' G2 if `corrected`."""
        if not any(self._deviations):
            return math.nan
        n, g2 = self.count, self._moment(4) / self._moment(2) ** 2 - 3
        return float(((n + 1) * g2 + 6) * (n - 1) / ((n - 2) * (n - 3)) if corrected else g2)
