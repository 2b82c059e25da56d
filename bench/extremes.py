"""The costliest inputs within the limits, and past each, on the real server (Linux only)."""

import json
import re
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from time import sleep

from bench.client import Browser
from bench.extreme_inputs import QUERIES, beyond, within
from tests.server import Server

SECONDS, BYTES = 5, 600_000_000


def resident_bytes(pid: int) -> int:
    """Of a process and its descendants."""
    with suppress(OSError, IndexError):
        own = int(re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) * 1024
        children = " ".join(
            file.read_text() for file in Path(f"/proc/{pid}/task").glob("*/children")
        )
        return own + sum(resident_bytes(int(child)) for child in children.split())
    return 0


def measured(server: Server, data: bytes, query: str) -> tuple[int, str, float, int, float]:
    """The status, any message, seconds, peak bytes, and the slowest other page meanwhile."""
    sender, visitor = Browser(server.url), Browser(server.url)
    peak, slowest = 0, 0.0
    with ThreadPoolExecutor(1) as pool:
        sent = pool.submit(sender.request, "/api/v1/rate" + query, data)
        while not sent.done():
            peak = max(peak, resident_bytes(server.process.pid))
            visitor.page("/p/blackpool-2007/")
            slowest = max(slowest, visitor.seconds)
            sleep(0.03)
    status, answer = sent.result()
    return (
        status,
        json.loads(answer).get("error", {}).get("message", ""),
        sender.seconds,
        peak,
        slowest,
    )


def run() -> list[str]:
    missed = []
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server:
        Browser(server.url).page("/p/blackpool-2007/")
        for expected, kind, inputs in ((200, "", within()), (413, "too large: ", beyond())):
            for name, data in inputs:
                status, message, seconds, peak, slowest = measured(
                    server, data, QUERIES.get(name, "")
                )
                print(
                    f"{kind + name:36} {status} {seconds:4.1f} s {peak / 1e6:4.0f} MB, "
                    f"other pages ≤ {slowest * 1e3:3.0f} ms",
                    flush=True,
                )
                if status != expected or seconds > SECONDS or peak > BYTES or slowest > 1:
                    target = f"{SECONDS} s and {BYTES // 10**6} MB"
                    missed.append(f"{name} within {target}, with {expected} {message}")
    return missed
