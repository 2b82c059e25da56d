"""Our whole path, from text to rates and shares, against the peers' Schulze on parsed ballots."""

from timeit import repeat

from bench.votes import as_text, ask_peers, random_orders
from ratings.engine import rate
from ratings.formats import read

SIZES = ((100_000, 10), (10_000, 30), (1_000, 100))


def seconds(text: str) -> float:
    return min(repeat(lambda: rate(read(text)), "gc.enable()", number=1, repeat=7))


def run() -> list[str]:
    missed = []
    print(f"{'ballots × options':28}{'clccalc':>10}{'pref_voting':>13}{'votelib':>10}{'factor':>8}")
    for truncated in (False, True):
        for ballots, size in SIZES:
            orders = random_orders(ballots, size, truncated)
            ours, (theirs,) = seconds(as_text(orders)), ask_peers("timings", [[orders, size]])
            factor = min(theirs.values()) / ours
            name = f"{ballots:,} × {size}{', truncated' * truncated}"
            print(
                f"{name:28}{ours * 1e3:7.0f} ms{theirs['pref_voting'] * 1e3:10.0f} ms"
                f"{theirs['votelib'] * 1e3:7.0f} ms{factor:8.1f}",
                flush=True,
            )
            if factor < 10 and not truncated:
                missed.append(f"10 times the faster peer on {name}")
    return missed
