"""A stretch of the rating scale with round numbers on it."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, floor, log10

from ratings.report.figures.svg import line, text


@dataclass(frozen=True)
class Axis:
    """Maps the rates from `low` to `high` onto the coordinates from `start` to `end`."""

    low: float
    high: float
    step: float
    start: float
    end: float

    def __call__(self, rate: float) -> float:
        return self.start + (rate - self.low) / (self.high - self.low) * (self.end - self.start)

    def ticks(self) -> list[tuple[float, str]]:
        decimals = max(0, -floor(log10(self.step) + 1e-9))
        first, last = ceil(self.low / self.step - 1e-6), floor(self.high / self.step + 1e-6)
        return [
            (self(k * self.step), f"{k * self.step:.{decimals}f}") for k in range(first, last + 1)
        ]

    def drawn(self, y: float) -> list[str]:
        """The axis running across at height `y`, with its numbers below."""
        parts = [line(self.start, y, self.end, y, stroke_width=1.5)]
        for x, label in self.ticks():
            anchor = "middle"
            if len(label) > 5:  # a long number at either end would stick out of the figure
                anchor = "start" if x < self.start + 20 else "end" if x > self.end - 20 else anchor
            parts.append(line(x, y, x, y + 6))
            parts.append(text(label, x, y + 22, anchor, font_size=12, class_="tick"))
        return parts


def zoomed(rates: Sequence[float], size: int, start: float, end: float, room: int = 75) -> Axis:
    """An axis just long enough for `rates`, with about `room` units from tick to tick."""
    low, high = min(rates), max(rates)
    if high - low < 1e-6:
        pad = 0.5 if high == low else 1e-6
        low, high = low - pad, high + pad
    rough = (high - low) / max(2, abs(end - start) // (room if high - low > 1e-3 else 1.5 * room))
    power = 10.0 ** floor(log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough * 0.999)
    low, high = floor(low / step + 1e-6) * step, ceil(high / step - 1e-6) * step
    return Axis(max(low, 1), min(high, max(size, 2)), step, start, end)
