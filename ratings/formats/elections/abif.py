"""ABIF, the Aggregated Ballot Information Format."""

import json
import re
from contextlib import suppress

from ratings.engine.exact import Number
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.decoding import distinct_lines, lines_starting, stretches
from ratings.formats.elections.abif_scores import ScoredMarks
from ratings.formats.names import Roster, clean, likely_misspellings
from ratings.formats.numbers import amount, format_exact, number
from ratings.formats.profile_builder import BallotCollector, as_marks, ballot_profile
from ratings.formats.quoting import Quotes
from ratings.limits import Limits
from ratings.wording import quoted, translate

_JSON_STRING = r'"(?>(?:[^"\\\n]++|\\.)*)"'
_ENCLOSED = rf"\[[^\]\n]*+\]|{_JSON_STRING}|“[^”\n]*+”"
_TOKEN = rf'{_ENCLOSED}|[^\[\]"“:>=,/#]++'
_COMMENT = r"\s*(?:#.*)?"
_DECLARATION = re.compile(rf"=\s*(?P<token>{_TOKEN})\s*:\s*(?P<name>{_TOKEN}){_COMMENT}")
_OLD_DECLARATION = re.compile(rf"(?P<name>\[[^\]]*+\])\s*:\s*(?P<token>{_TOKEN}){_COMMENT}")
_ENCLOSED_PIECE = re.compile(_ENCLOSED)
_MARK = re.compile(rf"\s*(?P<token>{_TOKEN})\s*(?:/(?P<score>.*))?")
_TITLE = re.compile(rf'[{{,]\s*"?title"?\s*:\s*(?P<title>{_JSON_STRING}|[^,}}]*)', re.I)
# abiftool ends a name at any # or ], and has no escapes. So a name is written with these
# full-width signs, and a comment gives its exact spelling.
_LOOKALIKES = str.maketrans("#[]", "＃［］")
_EXACT_NAME = re.compile(r'[^\]]*+\]# exactly (".*")')
_NO_BALLOT = "{=#\x02"  # how metadata, declarations, comments and hidden [names] start
_STRETCH = 2**19  # characters whose scores are sorted at once
_SIGNS = re.compile(
    r"""
    ^[ \t]*
    (?: = [^:\n]+ : [ \t]* [\["\w]                              # a declaration
      | \{ [ \t]* "?\w+"? [ \t]* : .* \}                        # metadata
      | \d+ [ \t]* [:*] [ \t]* \[ [^\]\n]+ \] [ \t]* [/>=,]     # a count, then a [name]
      | \d+ [ \t]* [:*]                                         # a count, then names with scores
        (?> (?: [^/\n>=,]++ / \d++ [ \t]*+ (?:[>=,]|$) ){2,} ) [ \t]* $
    )
    """,
    re.MULTILINE | re.VERBOSE,
)


def looks_like(sample: str) -> bool:
    return bool(_SIGNS.search(sample))


def read(text: str, limits: Limits) -> Profile:
    """Return the vote in an ABIF file, or raise InputError."""
    roster = Roster(limits)
    title = ""
    tokens: dict[str, int] = {}
    for row, line in lines_starting(text, r'[{=\["“]'):
        if row.startswith("{"):
            found = _TITLE.search(row)
            if found:
                title = _unenclosed(found["title"])
        else:
            token, name = _declaration(row, line)
            if token in tokens:
                raise InputError(translate("{token} is declared twice.", token=quoted(token)), line)
            tokens[token] = len(roster.declare([name], line)) - 1
    declared = len(roster)
    roster.declared = False  # a ballot may still bring in a name

    quotes = Quotes(_ENCLOSED_PIECE, '["“')

    def option_of(mark: str, line: int) -> int:
        token, _score = _token_and_score(quotes.restore(mark), limits, line)
        return _option(token, tokens, roster, line)

    def weight_of(count: str, line: int) -> Number:
        return amount(quotes.restore(count), limits, line)

    def score_of(mark: str, line: int) -> Number | None:
        return _token_and_score(quotes.restore(mark), limits, line)[1]

    collector = BallotCollector(roster, option_of, weight_of)
    scored = ScoredMarks(score_of, limits)
    guesses: set[str] = set()
    for stretch, first in stretches(quotes.hide(text), _STRETCH):
        guesses |= _add_ballots(stretch, first, collector, scored)
    ballots = collector.ballots()
    wordings = {
        "commas": translate("Options with commas between them and no scores were read as tied."),
        "signs": translate(
            "Where a ballot's scores disagree with its > signs, the signs were followed."
        ),
    }
    notes = {wordings[key] for key in guesses}
    if 0 < declared < len(roster):
        name = quoted(roster.names[declared])
        notes.add(
            translate("Names that were not declared, such as {name}, count as options.", name=name)
        )
    if declared < len(roster):
        notes.update(likely_misspellings(roster.names, ballots))
    return ballot_profile(roster, ballots, sorted(notes), title)


def _add_ballots(
    text: str, first: int, collector: BallotCollector, scored: ScoredMarks
) -> set[str]:
    """Add the ballots of a text that starts on line `first`. Return the guesses that they took."""
    guesses = set()
    ballots = []
    with_commas: dict[int, str] = {}  # the rankings that have scores, by their lines
    with_signs: dict[int, str] = {}
    for row, line, times in distinct_lines(text, first):
        if row[0] in _NO_BALLOT:
            continue
        row = row.partition("#")[0]
        count, colon, ranking = row.partition(":" if ":" in row else "*")
        if not colon:
            raise InputError(
                translate("An ABIF ballot starts with a count and a colon: 27: A > B."), line
            )
        has_commas = "," in ranking
        ranking = ranking.rstrip(", \t")
        if "/" in ranking:
            (with_commas if has_commas else with_signs)[line] = ranking
        elif has_commas:
            guesses.add("commas")
        ballots.append((ranking, count, line, times))
    if not scored.agree_with_signs(with_signs):
        guesses.add("signs")
    by_score = scored.by_score(with_commas)
    for ranking, count, line, times in ballots:
        collector.add(by_score.get(line) or as_marks(ranking.replace(",", "=")), count, line, times)
    return guesses


def _unenclosed(token: str) -> str:
    """Return a token's clean text, without its quotes or brackets."""
    token = token.strip()
    if token.startswith('"'):
        with suppress(ValueError):
            return clean(json.loads(token))
    return clean(token[1:-1] if token[:1] in ('"', "[", "“") else token)


def _declaration(row: str, line: int) -> tuple[str, str]:
    """Return the token and the name that a row declares."""
    found = _DECLARATION.fullmatch(row)
    if found:
        return _unenclosed(found["token"]), _exact_name(_unenclosed(found["name"]), row)
    found = _OLD_DECLARATION.fullmatch(row)
    if found:
        return _unenclosed(found["token"]), _unenclosed(found["name"])
    raise InputError(
        translate(
            "This is neither a ballot, as in 27: A > B, nor an option, as in =A:[Full name]."
        ),
        line,
    )


def _exact_name(name: str, row: str) -> str:
    """Return the spelling in the row's comment, unless the name has since been changed."""
    comment = _EXACT_NAME.fullmatch(row)
    if comment is None:
        return name
    exact = _unenclosed(comment[1])
    return exact if lookalike(exact) == name else name


def lookalike(name: str) -> str:
    """Return the name as other programs will read it from our file."""
    return name.translate(_LOOKALIKES)


def _token_and_score(mark: str, limits: Limits, line: int) -> tuple[str, Number | None]:
    """Return a mark's token, and its score if it has one."""
    found = _MARK.fullmatch(mark)
    token = _unenclosed(found["token"]) if found else ""
    written_score = found["score"] if found else None
    score = None if written_score is None else number(written_score, limits, line)
    if not mark.strip():
        raise InputError(translate("A name is missing beside a separator."), line)
    score_is_no_number = written_score is not None and score is None
    if not token or score_is_no_number:
        raise InputError(
            translate(
                "{mark} should be a name, or a name, a slash and a score.", mark=quoted(mark)
            ),
            line,
        )
    return token, score


def _option(token: str, tokens: dict[str, int], roster: Roster, line: int) -> int:
    """Return the option that a declared token stands for, or else the one of that name."""
    if token in tokens:
        return tokens[token]
    alike = [option for known, option in tokens.items() if known.casefold() == token.casefold()]
    return alike[0] if len(alike) == 1 else roster.option(token, line)


def write(profile: Profile) -> str:
    """Return the ballots as an ABIF file."""
    assert profile.ballots is not None
    tokens = [f"c{x + 1}" for x in range(len(profile.options))]
    lines = [json.dumps({"title": profile.title}, ensure_ascii=False)] if profile.title else []
    for token, name in zip(tokens, profile.options, strict=True):
        declaration = f"={token}:[{lookalike(name)}]"
        if lookalike(name) != name:
            declaration += f"# exactly {json.dumps(name, ensure_ascii=False)}"
        lines.append(declaration)
    lines += [
        f"{format_exact(weight)}:{ranking}"
        for weight, ranking in profile.ballots.rankings(tokens, ">", "=")
    ]
    return "\n".join(lines) + "\n"
