"""The program that a worker runs: it waits for one call, makes it, and ends.

Standard input holds two pickles: the language with the cap on memory, and then the call.
Standard output takes the call's result or its exception.
"""

import os
import pickle
import signal
import sys
from contextlib import suppress
from importlib import import_module
from io import BufferedReader
from threading import Thread

from ratings import languages
from ratings.errors import LimitError
from ratings.limits import megabytes
from ratings.wording import translate

_USUAL_MODULES = ("ratings.engine", "ratings.jobs", "scipy.sparse", "piqp")


def out_of_memory(memory: int) -> LimitError:
    return LimitError(
        translate("This vote needs more memory than the limit of {limit}.", limit=megabytes(memory))
    )


def _import_while_idle(jobs: BufferedReader) -> None:
    """Import the usual modules, but stop as soon as a job is waiting."""
    waiting = Thread(target=jobs.peek)
    waiting.start()
    for module in _USUAL_MODULES:
        waiting.join(0.01)
        if waiting.is_alive():
            import_module(module)
    waiting.join()


def _outcome(jobs: BufferedReader, memory: int) -> object:
    """Make the next call, and return its result or its exception."""
    with suppress(ImportError, ValueError, OSError):  # not every system can cap memory
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
    try:
        call = pickle.load(jobs)
        return call()
    except MemoryError:
        return out_of_memory(memory)
    except Exception as error:
        return error


def _work(jobs: BufferedReader) -> None:
    _import_while_idle(jobs)
    if not jobs.peek():  # the server has ended
        return
    language, memory = pickle.load(jobs)
    with languages.speaking(language):
        outcome = _outcome(jobs, memory)
    pickle.dump(outcome, sys.stdout.buffer, 5)
    sys.stdout.buffer.flush()
    os._exit(0)  # the server waits for the end, and freeing each object would delay it


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl+C on the server needs no traceback here
    with open(sys.stdin.fileno(), "rb") as standard_input:
        _work(standard_input)
