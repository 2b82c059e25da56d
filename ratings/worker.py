"""Run one costly call in a process of its own, under caps on memory and time.

The solver holds Python's lock for seconds, which would stop every other page of the site.
The other end of the pipe is `worker_process`, so the pickles are never a stranger's.
"""

import atexit
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from threading import Lock
from typing import TypeVar

from ratings import languages, worker_process
from ratings.errors import LimitError
from ratings.wording import translate_plural

Result = TypeVar("Result")


class SpareWorker:
    """A worker that is started ahead of need, since its imports take about half a second."""

    def __init__(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None
        self._lock = Lock()

    def start(self) -> None:
        """Start the worker, unless one is waiting or the system has no room for it."""
        with self._lock, suppress(OSError):
            self.process = self.process or _started()

    def take(self) -> subprocess.Popen[bytes] | None:
        """Hand over the worker, if there is one and nothing has ended it meanwhile."""
        with self._lock:
            process = self.process
            self.process = None
        if process and process.poll() is not None:
            process.communicate()  # closes its pipes
            return None
        return process

    def stop(self) -> None:
        if process := self.take():
            process.kill()
            process.communicate()


spare = SpareWorker()
atexit.register(spare.stop)


def run_in_worker(call: Callable[[], Result], seconds: int, memory: int) -> Result:
    """Return the result of `call`, or raise its exception. Both must be picklable."""
    try:
        done = _run(call, seconds, memory)
    except subprocess.TimeoutExpired:
        raise LimitError(
            translate_plural(
                "This vote takes longer than the limit of {seconds} second.",
                "This vote takes longer than the limit of {seconds} seconds.",
                seconds,
                seconds=seconds,
            )
        ) from None
    finally:
        spare.start()  # no sooner, or it would add to the job's memory
    if done.returncode not in (0, 1):  # killed, or aborted by a library that ran out of memory
        raise worker_process.out_of_memory(memory)
    done.check_returncode()
    outcome: Result | Exception = pickle.loads(done.stdout)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def _started() -> subprocess.Popen[bytes]:
    paths = [str(Path(__file__).resolve().parent.parent), os.environ.get("PYTHONPATH", "")]
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join(filter(None, paths)),
        "OPENBLAS_NUM_THREADS": "1",  # the other cores are for the other pages
    }
    command = [sys.executable, "-P", "-m", worker_process.__name__]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)


def _run(
    call: Callable[[], object], seconds: int, memory: int
) -> subprocess.CompletedProcess[bytes]:
    """Run a worker on a call. It is pickled straight into the pipe, so that no copy is kept."""
    with spare.take() or _started() as worker:
        try:
            assert worker.stdin is not None
            with suppress(OSError):  # it ended early, and its status or its answer will say why
                pickle.dump((languages.current(), memory), worker.stdin, 5)
                pickle.dump(call, worker.stdin, 5)
            output = worker.communicate(timeout=seconds)[0]
        except BaseException:
            worker.kill()
            raise
    return subprocess.CompletedProcess(worker.args, worker.returncode, output)
