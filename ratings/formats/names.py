"""The names of options: one spelling for each, and no two alike."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from itertools import count

import numpy as np

from ratings.engine.ballots import Ballots
from ratings.errors import InputError
from ratings.limits import Limits
from ratings.wording import listing, quoted, sentences, translate, translate_plural

# Controls and the invisible spaces that copying from a page leaves behind.
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f\u200b\u2060\ufeff\ufffe\uffff\ud800-\udfff]")


def clean(name: str) -> str:
    """Return the name in NFC, with single spaces and no invisible characters."""
    if name.isascii() and name.isprintable():
        return " ".join(name.split())
    return unicodedata.normalize("NFC", " ".join(_INVISIBLE.sub("", name).split()))


class Roster:
    """The options of a vote, numbered as they appear. Once declared, it takes no others."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.names: list[str] = []
        self.declared = False
        self._exact: dict[str, int] = {}
        self._folded: dict[str, list[int]] = {}
        self._case_variants: list[str] = []
        self._numbered_names: list[str] = []

    def __len__(self) -> int:
        return len(self.names)

    def declare(self, names: Iterable[str], line: int | None = None) -> "Roster":
        """Add these options and close the roster to others. Return the roster."""
        for name in map(clean, names):
            if name in self._exact:
                message = translate("Two options are called {name}. Rename one.", name=quoted(name))
                raise InputError(message, line)
            self.add(name, line)
        self.declared = True
        return self

    def declare_numbered(self, name: str, line: int | None = None) -> int:
        """Add an option that a number identifies, so that its name may be a repeat or empty."""
        name = stem = clean(name) or str(len(self) + 1)
        for suffix in count(2):
            if name not in self._exact:
                break
            name = f"{stem} ({suffix})"
        if name != stem:
            self._numbered_names.append(quoted(name))
        return self.add(name, line)

    def add(self, name: str, line: int | None = None) -> int:
        """Add an option under a clean, new name, and return its number."""
        if not name:
            raise InputError(translate("An option has no name."), line)
        self.limits.check_name(name, line)
        self.limits.check_options(len(self) + 1, line)
        self._exact[name] = len(self)
        self._folded.setdefault(name.casefold(), []).append(len(self))
        self.names.append(name)
        return len(self) - 1

    def find(self, name: str) -> int | None:
        """Return the number of the one option with this name in any letter case, or None."""
        if name not in self._exact:
            tidy = clean(name)
            if tidy not in self._exact:
                alike = self._folded.get(tidy.casefold(), [])
                if len(alike) != 1:
                    return None
                self._exact[tidy] = alike[0]
                spellings = {"other": quoted(tidy), "name": quoted(self.names[alike[0]])}
                self._case_variants.append(translate("{other} as {name}", **spellings))
            self._exact[name] = self._exact[tidy]
        return self._exact[name]

    def knows(self, name: str) -> bool:
        """Whether some option has this name, in any letter case."""
        return clean(name).casefold() in self._folded

    def option(self, name: str, line: int | None = None) -> int:
        """Return the option's number. A new name is added, or refused if the roster is declared."""
        found = self.find(name)
        if found is not None:
            return found
        name = clean(name)
        if not self.declared:
            return self.add(name, line)
        message = translate("{name} is not one of the options.", name=quoted(name))
        nearest = get_close_matches(name[:200].casefold(), self._folded, n=1, cutoff=0.5)
        if nearest:
            meant = self._folded[nearest[0]][0]
            hint = translate("Did you mean {name}?", name=quoted(self.names[meant]))
        else:
            hint = translate_plural(
                "The only one is {names}.",
                "They are {names}.",
                len(self.names),
                names=listing([quoted(name) for name in self.names]),
            )
        raise InputError(sentences(message, hint), line)

    def repeat_error(self, option: int, line: int | None) -> InputError:
        """Return the error for a ballot that lists `option` twice."""
        name = quoted(self.names[option])
        return InputError(translate("{name} is on this ballot twice. Remove one.", name=name), line)

    def notes(self) -> list[str]:
        """Return notes on the names that were read otherwise than they were written."""
        notes = []
        if self._case_variants:
            pairs = listing(self._case_variants)
            notes.append(translate("Letter case was ignored, to read {pairs}.", pairs=pairs))
        if self._numbered_names:
            names = listing(self._numbered_names)
            notes.append(
                translate("Options with the same name were numbered: {names}.", names=names)
            )
        return notes


def likely_misspellings(names: list[str], ballots: Ballots) -> list[str]:
    """Return a note on each name that may be a misspelling."""
    return [misspelling_note(rare, common) for rare, common in similar_names(names, ballots)]


def misspelling_note(rare: str, common: str) -> str:
    return translate(
        "{rare} looks like {common} but was counted as another option. "
        "If they are the same, correct the spelling.",
        rare=quoted(rare),
        common=quoted(common),
    )


def similar_names(names: list[str], ballots: Ballots) -> list[tuple[str, str]]:
    """Return rare names, each with a commoner one that is like it and never on the same ballot."""
    if not ballots.truncated:
        return []
    listed = np.packbits(np.ascontiguousarray(ballots.ranks.T > 0), axis=1)  # a bit for each ballot
    counts = np.bitwise_count(listed).sum(axis=1)
    unaccented = [_without_accents(name) for name in names]
    pairs = []
    seen = set()
    rarest_first = sorted(range(len(names)), key=lambda option: (counts[option], -option))
    for rare in rarest_first[:20]:
        seen.add(rare)
        together = (listed & listed[rare]).any(axis=1)
        others = {
            unaccented[option]: option
            for option in np.flatnonzero(~together).tolist()
            if option not in seen and not _in_a_series(unaccented[option], unaccented[rare])
        }
        for close in get_close_matches(unaccented[rare], others, n=1, cutoff=0.79):
            pairs.append((names[rare], names[others[close]]))
    return pairs[:5]


def _without_accents(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name[:60].casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _in_a_series(one: str, other: str) -> bool:
    """Whether the names differ only in a number or a lone letter, as “Plan 1” and “Plan 2” do."""
    label = r"\d+|\b\w\b"
    return one != other and re.sub(label, "", one) == re.sub(label, "", other)
