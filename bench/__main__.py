"""Run the named benchmarks, or all. The exit status is 1 if any target is missed."""

import os
import platform
import sys

from bench import agreement, classroom, extremes, pages, scaling, speed

PARTS = {
    module.__name__.removeprefix("bench."): module
    for module in (speed, scaling, pages, extremes, classroom, agreement)
}


def main(names: list[str]) -> int:
    if unknown := set(names) - PARTS.keys():
        sys.exit(f"There is no benchmark {unknown.pop()}. Choose from: {', '.join(PARTS)}.")
    print(f"Python {platform.python_version()} on {platform.machine()}, {os.cpu_count()} cores")
    missed = []
    for name in names or PARTS:
        print(f"\n{name}: {PARTS[name].__doc__}", flush=True)
        missed += PARTS[name].run()
    print(
        "", *(f"MISSED: {target}" for target in missed), f"{len(missed)} targets missed", sep="\n"
    )
    return 1 if missed else 0


sys.exit(main(sys.argv[1:]))
