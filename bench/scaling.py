"""How time and peak memory grow with the ballots and the options."""

import tracemalloc

from bench.speed import seconds
from bench.votes import as_text, random_orders
from ratings.engine import rate
from ratings.formats import read

# From (ballots, options) to (ballots, options), and the largest factor allowed.
STEPS = (
    ((10_000, 10), (100_000, 10), 12),
    ((10_000, 30), (100_000, 30), 12),
    ((1_000, 100), (10_000, 100), 12),
    ((1_000, 50), (1_000, 100), 9),
    ((1_000, 150), (1_000, 300), 9),
)


def peak_bytes(text: str) -> int:
    tracemalloc.start()
    rate(read(text))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def run() -> list[str]:
    missed = []
    for small, large, most in STEPS:
        texts = [as_text(random_orders(*size)) for size in (small, large)]
        # Interleaved, so that a slow spell of the machine falls on both.
        rounds = [[seconds(text) for text in texts] for _round in range(3)]
        (quick, slow), (little, much) = map(min, zip(*rounds, strict=True)), map(peak_bytes, texts)
        name = f"{small[0]:,} × {small[1]} to {large[0]:,} × {large[1]}"
        print(f"{name:32} time × {slow / quick:4.1f}, memory × {much / little:4.1f}")
        if max(slow / quick, much / little) > most:
            missed.append(f"at most {most} times from {name}")
    return missed
