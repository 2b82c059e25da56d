"""Lines such as `Tea: 2, Milk: 1` keep every pair, even if their names never change places."""

import random
from collections import Counter

import pytest

from ratings.formats import read
from ratings.formats.plans.questions import AmbiguousError
from tests.votes import ballots_of

NAMES = ["Tea", "Milk", "Iced coffee", "Soda"]
VOTERS = ["Ann", "Bo Li", "Cy", "Dee", "Eli", "Flo"]
PAIRS = ["{name}={number}", "{name} = {number}", "{name}: {number}", "{name} ({number})"]
LEADS = ["", "{voter}: ", "Voter {line}: "]


def typed(pair, sign, lead, numbers):
    """Return six ballots that give the names these numbers, and the vote if low is best."""
    chance = random.Random(pair + sign + lead)
    lines = []
    ballots = Counter()
    for line, voter in enumerate(VOTERS, start=1):
        own = dict(zip(NAMES, chance.sample(numbers, len(NAMES)), strict=True))
        pairs = [pair.format(name=name, number=number) for name, number in own.items()]
        lines.append(lead.format(voter=voter, line=line) + sign.join(pairs))
        ballots[" > ".join(sorted(own, key=own.get))] += 1
    return "\n".join(lines), ballots


@pytest.mark.parametrize("lead", LEADS)
@pytest.mark.parametrize("sign", [", ", "; "])
@pytest.mark.parametrize("pair", PAIRS)
def test_names_with_ranks_are_read(pair, sign, lead):
    text, ballots = typed(pair, sign, lead, range(1, 5))
    assert ballots_of(read(text)) == ballots


@pytest.mark.parametrize("lead", LEADS)
@pytest.mark.parametrize("sign", [", ", "; "])
@pytest.mark.parametrize("pair", PAIRS)
def test_names_with_scores_need_only_their_direction(pair, sign, lead):
    text, ballots = typed(pair, sign, lead, range(2, 11))
    with pytest.raises(AmbiguousError):
        read(text)
    assert ballots_of(read(text, best="low")) == ballots
