"""Detailed mode with the answers blanked: what is given, what is asked, and what is right."""

from dataclasses import dataclass
from fractions import Fraction

from django.conf import settings
from django.utils.translation import gettext as _

from ratings.engine import Rating
from ratings.engine.exact import fraction
from ratings.errors import InputError
from ratings.formats.numbers import number
from ratings.report.labels import as_text, mention
from ratings.report.steps import SHOWN_BALLOTS, Step, steps
from ratings.report.tables import Listing, Square, Table

MOST_OPTIONS = 8
_ROUNDING = Fraction(51, 10_000)  # two decimals will do


@dataclass(frozen=True)
class Answer:
    label: str
    value: Fraction
    exact: bool

    def accepts(self, typed: str) -> bool:
        """Exactly, or to two decimals where the value has more."""
        try:  # 2,625 is a decimal here, never thousands
            value = number(typed.replace(",", ".").replace("½", ".5"), settings.INPUT_LIMITS)
        except InputError:
            return False
        short = self.exact and (self.value * 100).denominator == 1
        return value is not None and abs(value - self.value) <= (0 if short else _ROUNDING)


@dataclass(frozen=True)
class Task:
    step: Step
    given: list[Table]
    asked: Table
    answers: dict[str, Answer]


def tasks(rating: Rating) -> list[Task]:
    """The steps that can be done by hand. Projected turnouts and shares need a solver."""
    every = steps(rating)
    tables = {table.key: table for step in every for table in step.tables}
    fitted = [] if rating.complete else ["projected_turnouts"]
    needs = {
        "llull": ["ballots"],
        "indirect_scores": ["llull"],
        "indirect_margins": ["indirect_scores"],
        "copeland_ranks": ["indirect_margins"],
        "gaps": ["ordered_margins"],
        "turnouts": ["llull"],
        "projected_margins": ["gaps"] if rating.complete else ["projected_scores"],
        "projected_scores": ["gaps", *fitted],
        "rates": ["projected_scores"],
    }
    if not 0 < len(rating.profile.ballots or ()) <= SHOWN_BALLOTS:
        del needs["llull"]
    return [
        Task(step, [tables[key] for key in needs[step.key]], *_asked(rating, tables[step.key]))
        for step in every
        if step.key in needs
    ]


def _asked(rating: Rating, table: Table) -> tuple[Table, dict[str, Answer]]:
    names, votes = rating.options, rating.llull.votes
    if isinstance(table, Square):
        return table, {
            f"{table.key}-{x}-{y}": Answer(
                _("{x} over {y}").format(x=names[x], y=names[y]),
                votes(table.values[x, y]),
                table.values.dtype.kind != "f",
            )
            for x, row in zip(table.order, table.texts(), strict=True)
            for y, text in zip(table.order, row, strict=True)
            if text
        }
    if table.key == "gaps":
        labels = [as_text(_("Gap after {x}").format(x=row[0]), names) for row in table.rows]
        return table, {
            cell: Answer(label, votes(gap), True)
            for cell, label, gap in zip(table.cells, labels, rating.gaps, strict=True)
        }
    # Its other columns and its order would give the answers away.
    values = (
        rating.rate_fractions
        if table.key == "rates"
        else list(map(fraction, rating.copeland_ranks))
    )
    texts = dict(zip(table.cells, (row[-1] for row in table.rows), strict=True))
    cells = [f"{table.key}-{x}" for x in range(len(names))]
    rows = [[mention(x), texts[cell]] for x, cell in enumerate(cells)]
    bare = Listing(
        table.key, table.headings[-1], [_("Option"), table.headings[-1]], "hn", rows, cells
    )
    exact = rating.exact or table.key != "rates"
    return bare, {cell: Answer(names[x], values[x], exact) for x, cell in enumerate(cells)}
