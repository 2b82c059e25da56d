"""One ranking question in a table, found but not yet read."""

from collections.abc import Callable
from dataclasses import dataclass

from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.wording import _

LAYOUTS = ("ranks", "judges", "scores", "choices", "list", "marks", "matrix")


@dataclass(frozen=True)
class Question:
    """`used` describes `columns` where their headings would name voters."""

    layout: str
    title: str
    columns: list[int]
    read: Callable[[], Profile]
    used: tuple[str, ...] = ()


class AmbiguousError(InputError):
    """The table is one of ballots, but only its owner can say in which layout."""


def bare_numbers(line: int | None) -> AmbiguousError:
    message = _(
        "These rows of numbers have no headings, so they could be ranks or orders. Choose the "
        "layout: “ranks” if each column is an option, or “choices” if each row lists options "
        "from the best. Or add a first row with the options' names."
    )
    return AmbiguousError(message, line)
