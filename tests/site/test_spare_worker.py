"""The worker that waits for the next large vote."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from unittest.mock import Mock

import pytest

from ratings.errors import LimitError
from ratings.worker import run_in_worker, spare
from tests.server import ROOT


def process_of_a_job():
    return run_in_worker(os.getpid, 60, 10**9)


@pytest.fixture(autouse=True)
def waiting():
    spare.stop()
    spare.start()
    yield spare.process
    spare.stop()


@pytest.mark.skipif(sys.platform == "win32", reason="There, a launcher starts Python.")
def test_each_job_has_the_worker_that_waited_and_leaves_another(waiting):
    assert process_of_a_job() == waiting.pid
    assert waiting.returncode == 0
    following = spare.process.pid
    assert following != waiting.pid
    assert process_of_a_job() == following


def test_jobs_at_once_never_share_a_worker():
    with ThreadPoolExecutor(3) as pool:
        jobs = [pool.submit(process_of_a_job) for _ in range(6)]
    assert len({job.result() for job in jobs}) == 6


def test_a_worker_that_was_ended_as_it_waited_is_replaced(waiting):
    waiting.kill()
    waiting.wait()
    assert run_in_worker(partial(len, "abc"), 60, 10**9) == 3


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the cap.")
def test_a_cap_belongs_to_the_job_and_not_to_the_one_before():
    large = partial(eval, "len(bytes(500_000_000))")
    assert run_in_worker(large, 60, 10**9) == 500_000_000
    with pytest.raises(LimitError, match="limit of 300 MB"):
        run_in_worker(large, 60, 3 * 10**8)
    assert run_in_worker(large, 60, 10**9) == 500_000_000


def test_a_result_is_kept_when_there_is_no_room_for_the_next_worker(monkeypatch):
    monkeypatch.setattr(subprocess, "Popen", Mock(side_effect=BlockingIOError))
    assert run_in_worker(partial(len, "abc"), 60, 10**9) == 3
    assert spare.process is None


@pytest.mark.parametrize("ending", ["pass", "os._exit(0)"])
def test_the_worker_ends_quietly_with_its_server(ending):
    program = f"import os; from ratings.worker import spare; spare.start(); {ending}"
    # The worker shares the server's standard error, so this returns only once both have ended.
    done = subprocess.run(
        [sys.executable, "-W", "error", "-c", program], cwd=ROOT, capture_output=True, timeout=60
    )
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.skipif(sys.platform == "win32", reason="There, Ctrl+C goes to the whole console.")
def test_ctrl_c_ends_a_worker_without_a_traceback(capfd):
    spare.stop()
    with pytest.raises(LimitError):
        run_in_worker(partial(signal.raise_signal, signal.SIGINT), 60, 10**9)
    assert capfd.readouterr().err == ""
