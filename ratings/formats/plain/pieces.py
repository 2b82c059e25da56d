"""The patterns of what people type round a ranking, and between its names.

Leads are matched at the start of a line and tails are searched for near its end. Each count
pattern has the one group that holds the number.
"""

import re

from ratings.formats.plans.line_shape import CountForm, LabelAfter, LabelEnd, Order

NUMBER_WORDS = {
    word: str(value)
    for value, word in enumerate(
        re.findall(
            r"\w+",
            "one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
            "fifteen sixteen seventeen eighteen nineteen twenty",
        ),
        start=1,
    )
} | {"once": "1", "twice": "2", "thrice": "3"}

# Wider than a valid number, so that `1,000,000` and `50%` are refused as counts.
_NUMBER = r"[-−]?\d++(?:[.,/]\d++){0,4}(?:\ ?%)?"
_SPELT = rf"\b(?:{'|'.join(NUMBER_WORDS)})\b"
_VOTERS = r"""(?:
    voters?|votes?|ballots?|people|persons?|times?|students?|pupils?|members?|judges?|kids
    |children|responses?|respondents?|copies|of\ (?:us|them)|votos?|votantes?|personas?|veces
    |vots?|votants?|persones|voix|personnes?|électeurs?|fois|stimmen?|wähler|personen|mal
    |voti|票|人
)(?!\w)"""
_VERB = r"""(?:
    prefer(?:s|red)?|rank(?:s|ed)?|vote[sd]?(?:\ for)?|likes?|says?|said|chose|chooses?|picked
    |put|wants?|wrote|with|for
)(?!\w)"""
_COUNT_NAME = r"(?:count|weight|votes|voters|ballots|n|w)\ ?[:=]?\ ?"
_TIMES = "[x×*✕]"
_OPEN = r"[(\[{（]"
_CLOSE = r"[)\]}）]"
_ARROW = r"(?:[-–—=]{1,3}>|[→⇒⟶➔➜])"
_MARK = rf"(?:{_ARROW}|[:：,，;；|\t=]|[-–—]{{1,2}}(?=\s))"


def _pattern(source: str) -> re.Pattern[str]:
    return re.compile(source, re.VERBOSE | re.IGNORECASE)


def _either(*forms: str) -> re.Pattern[str]:
    return _pattern("|".join(f"(?:{form})" for form in forms))


# These say of themselves that they are counts.
_WORDED = rf"""(?:
    ({_NUMBER}|{_SPELT}) \ ?{_VOTERS}
    | ({_NUMBER}) \ ?(?:[×*✕]|x(?!\w))
    | {_TIMES} \ ?({_NUMBER}) (?!\w)
    | {_COUNT_NAME} ({_NUMBER}) (?!\w)
)"""
WORDED_COUNT = _pattern(rf"(?<![^\W_]){_WORDED}|\b(twice|thrice)\b")
_WORDED_LEAD = rf"{_OPEN}? {_WORDED} {_CLOSE}? (?:\ {_VERB})? \ *+{_MARK}? \s*+"
_MARKED_LEADS = (
    _WORDED_LEAD,
    rf"{_OPEN} \ ?({_NUMBER}) \ ?{_CLOSE} \ *+{_MARK}? \s*+",  # (4)
    rf"({_NUMBER}) \ {_VERB} :? \s*+",  # 4 prefer
    rf"({_NUMBER}) \ *+(?:{_MARK}|[.)](?!\d)) \s*+",  # 4,
)
COUNT_BEFORE: dict[CountForm, re.Pattern[str]] = {
    "marked": _either(*_MARKED_LEADS),
    "bare": _pattern(rf"({_NUMBER}) \s++"),
    "tight": _pattern(r"(\d++) [-–x]? (?=[^\W\d])"),
}
_NO_SPACE_BEFORE = r"(?<!\s)"  # so that a search tries each run of spaces once
# A tail starts with spaces or signs, and no order sign follows those, but for a decimal comma.
# Saying so first makes the search several times as fast.
_TAIL_START = rf"(?=\W) {_NO_SPACE_BEFORE} (?= \W++ [^>,;|]*+ (?>(?:,\d[^>,;|]*+)*) $ )"
_WORDED_TAIL = rf"""
    (?:\s*+{_MARK}\s*+ | \s++ | (?=[×*(\[（])) {_OPEN}?
    (?:{_WORDED}|(once|twice|thrice)) {_CLOSE}? $
"""
COUNT_AFTER: dict[CountForm, re.Pattern[str]] = {
    "marked": _pattern(
        rf"""
        {_TAIL_START}
        (?: {_WORDED_TAIL}
          | \s*+{_MARK}?\s*+ {_OPEN} \ ?({_NUMBER}) \ ?{_CLOSE} $     # (4)
          | \ *+(?:{_MARK}|\.{{3,}}+) \s*+ ({_NUMBER}) $              # : 4
        )
        """
    ),
    "bare": _pattern(rf"{_NO_SPACE_BEFORE} \s++ ({_NUMBER}) $"),
    "tight": _pattern(r"x(\d++)$"),
}
WORDED_LEAD = _pattern(_WORDED_LEAD)
# A number at the start of a line that cannot be its numbering: “3 voters”, “3x”, “3 prefer”.
TELLING_COUNT = _pattern(rf"\W*+ \d++ (?: \ ?(?:{_VOTERS}|[×*✕]|x(?!\w)) | \ {_VERB} )")
WORDED_TAIL = _pattern(_TAIL_START + _WORDED_TAIL)
ANY_NUMBER = _pattern(rf"\d|{_SPELT}")
NUMBER_IN_LABEL = _pattern(rf"(?<![\w.,/])(\d++(?:[.,/]\d++){{0,4}}(?:\ ?%)?|{_SPELT})(?!\w)")

NUMBERING = _pattern(
    rf"[\#(\[]? (\d{{1,18}}+) (?: [.)\]]++(?!\d) \ *+{_MARK}? | \ *+{_MARK} | \ ) \s*+"
)
PLACE = _pattern(
    r"""
    (?: (?:rank|choice|place)\ )? [\#(]? (\d{1,3}+)
    (?: (?:st|nd|rd|th|[ºª°]) (?:\ (?:choice|place))? \ *+[-–.:)=]? | \ *+[-–.:)=](?!\d) | \s )
    \s*+
    """
)
PLACE_IN_LINE = _pattern(rf"(?:^|(?<=[\s,;>])){PLACE.pattern}")
PAIR = _pattern(
    rf"""
    {_NO_SPACE_BEFORE} (?:\s*+(?:[:=]|[-–](?=\s))\s*+ | \s*+{_OPEN} | \s++ | -)
    \#? (\d++(?:\.\d++)?) (?:st|nd|rd|th)? {_CLOSE}?
    (?: \s*+[,;|]\s*+ | \s++ | $ )
    """
)

BULLET = _pattern(r"(?: [•◦▪‣·●○■□☐✓✔] | [-–—*+>](?=\s) | [-–*](?=[^\W\d]) ) \s*+")
RULE = _pattern(r"[-–—=_*|:+~.\s]{3,}+")
ENCLOSURES = (
    *[(mark, mark) for mark in ("$$", "$", "**", "`", "|")],
    *[("\\(", "\\)"), ("\\[", "\\]"), ("(", ")"), ("[", "]"), ("⟨", "⟩"), ("«", "»")],
)
LATEX_TEXT = _pattern(r"\\(?:text\w{0,2}|math\w\w)\{([^{}]*+)\}")
QUOTED_NAME = _pattern(r"""(?<![^>=])\s*+(?:'([^'>=]++)'|"([^">=]++)")\s*+(?![^>=])""")

LABEL_ENDS: dict[LabelEnd, re.Pattern[str]] = {
    ":": _pattern(r"(?<!\d)[:：]|[:：](?!\d\d)"),
    "tab": _pattern(r"\t\s*+|\ \ \s*+"),
    ",": _pattern("[,，]"),
    ";": _pattern("[;；]"),
    "|": _pattern(r"\|"),
    "/": _pattern(r"\ /\ "),
    "-": _pattern(r"\ [-–—]{1,2}\ |—"),
    "=": _pattern("=(?!>)"),
    "arrow": _pattern(f"{_ARROW}|>"),
    "bracket": _pattern(r"[)\]]"),
    "verb": _pattern(rf"\ {_VERB}:?"),
    "space": _pattern(r"\ "),
}
_MARKED_LABEL_AFTER = _pattern(
    rf"""
    (?=\W) {_NO_SPACE_BEFORE} (?=\W++[^>]*+$)                      # only for speed
    (?: \s*+{_OPEN} ([^()\[\]>]++) {_CLOSE}                         # (Ann)
      | (?:\ *+\t|\ ++(?:[-–—]{{1,2}}|\||//|by)\ ) ([^>\t]++)       # - Ann
    ) $
    """
)
LABELS_AFTER: dict[LabelAfter, re.Pattern[str]] = {
    "marked": _MARKED_LABEL_AFTER,
    "cell": _pattern(r"[,;] ([^,;>=]++) $"),
    "word": _pattern(r"(?<=[^\s>=,;]) \ (\w++) $"),
}
# Labels of lines that are about the vote, and no part of it.
_OPTIONS_WORDS = "candidates|choices|alternatives|nominees|items"
OPTIONS_LINE = re.compile(rf"^[ \t]*+(?:{_OPTIONS_WORDS})[ \t]*+:", re.IGNORECASE | re.MULTILINE)
SUMMARY = _pattern(
    rf"""
    (?:the\ )? (?:final\ |grand\ )?
    (?:totals?|sum|results?|winners?|overall|outcome|average|consensus|example|e\.g\.|notes?
    |{_OPTIONS_WORDS}) (?:\ (?:ranking|order|{_VOTERS}))? \W*+
    """
)
VOTING_WORD = _pattern(
    rf"\b(?:{_VOTERS}|(?:total|results?|winner|poll|election|rankings?|preferences|round)\b)"
)

_SHAFTS = "-–—="
_HEADS = ">＞≻›»≫→⇒⟶➔➜➡⟩❯▶►"
ARROWS = rf"""
    [{_SHAFTS}]{{1,3}}(?:>|&gt;) | (?:&gt;|[{_HEADS}]\ufe0f?){{1,3}}
    | \\(?:succ|to|rightarrow|Rightarrow|gg|gt|textgreater)(?![a-z])
"""
ARROW_PART = re.compile(rf"[{_SHAFTS}{_HEADS}&\\\ufe0f]")
# The orders whose signs are single characters.
ORDER_CHARACTERS: dict[Order, str] = {">": ">≻", ",": ",，、،", ";": ";；", "|": "|", "/": "/"}
_ONE_OF = {order: re.compile(f"[{signs}]") for order, signs in ORDER_CHARACTERS.items()}
ORDER_SIGNS: dict[Order, re.Pattern[str]] = {
    ">": _ONE_OF[">"],
    "arrows": re.compile(ARROWS, re.VERBOSE),
    "<": re.compile(r"<{1,2}-{0,2}|[≺＜←‹]|&lt;|\\prec(?![a-z])"),
    ",": _ONE_OF[","],
    ", and": re.compile(r",? (?:and|&) (?![^,]*+,)|,"),
    ";": _ONE_OF[";"],
    "tab": re.compile(r"\t\s*+|  \s*+"),
    "|": _ONE_OF["|"],
    "/": _ONE_OF["/"],
    "-": re.compile(r"(?<= )[-–—]{1,2}(?= )|[–—]"),
    "words": _pattern(
        r",?\ (?:(?:and\ )?then|over|to|before|beats|followed\ by|(?:is\ )?better\ than)(?=\ )"
    ),
    "spaces": re.compile(r"\s++"),
}
PUNCTUATION = re.compile(r"[:,;\t|=<>]")
TIE_SIGNS = re.compile(r"==|[~＝∼≈～]|\\(?:sim|approx)(?![a-z])")
WEAK_PREFERENCE = re.compile(r">=|<=|[≥≤⪰≽≿]|\\(?:succeq|succsim|geq?)(?![a-z])")


def number_in(found: re.Match[str]) -> str:
    """Return, in digits, the number that one of the count patterns found."""
    assert found.lastindex
    number = found[found.lastindex]
    return NUMBER_WORDS.get(number.lower(), number)
