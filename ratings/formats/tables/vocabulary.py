"""What the words in headings and cells usually mean."""

import re


def _any_of(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.I | re.X)


ORDINAL_WORDS = (
    "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth",
    "eleventh", "twelfth", "thirteenth", "fourteenth", "fifteenth", "sixteenth", "seventeenth",
    "eighteenth", "nineteenth", "twentieth",
)  # fmt: skip
_ORDINAL = "|".join(ORDINAL_WORDS)
_PLACE = r"(?:choice|rank(?:ing)?|pref(?:erence)?|place|pick|position|priority)"
# As in “1ª opción” or “2e choix”: Spanish, Catalan, French and German.
_OTHER_PLACE = r"(?:puesto|lugar|lloc|posici[oó]n?|prefer[eè]ncia|choix|rang|platz|wahl)"
_OTHER_ORDINAL = rf"(?:\.?[ºª°]|\.|[aornteè]|er|[eè]?re|[eè]me)\ ?(?:opci[oó]n?|{_OTHER_PLACE})"

RANK_CELL = _any_of(
    rf"""(?:(?:{_PLACE}|{_OTHER_PLACE})\ ?)?\#?
    (?:(?P<number>[-+−]?(?:\d+(?:[.,/]\d+)?|[.,]\d+)(?:e[-+]\d\d)?)
    (?:st|nd|rd|th|\.|º|ª|°|er|e|{_OTHER_ORDINAL})?|(?P<word>{_ORDINAL}))
    =?(?:\ {_PLACE})?(?:\ ?\(\D*\)|\ [-–]\ \D+|\ ?=\ ?(?:best|worst|most|least|fav|top)\D*)?"""
)
ABSENT_CELL = _any_of(
    r"""[-–—*]|--|[-−]99(?:\.0+)?|n/?a|nan|null|no\ opinion|unranked|not\ ranked|abstain
    |no\ (?:further\ |other\ )?(?:preference|choice)s?"""
)
SKIPPED_MARK = _any_of(r"\$?(?:(?P<over>over[ _-]?vote)|under[ _-]?vote|skipped)|\(blank\)")
SUMMARY_ROW = _any_of(r"(?:grand\ |sub)?(?:totals?|sum|average|mean|median)(?:\ ranks?)?:?")
FOOTER_ROW = _any_of(
    r"""(?:(?:total|final|overall|average|avg\.?|mean)\ )?
    (?:avg\.?|results?|rank(?:ing)?|place|points|score|overall):?"""
)
SAMPLE = _any_of(r"\(?(?:example|e\.g\.)\)?:?")
RULED_ROW = _any_of(r"[-=_:*]{3,}")

# The patterns below match a whole heading, as `plain_words` gives it.
VOTER = _any_of(
    r"""(?:voter|judge|adjudicator|respondent|participant|member|student|ballot|user|response|cvr)
    (?:\ ?(?:id|no|nr|number|name|code))?|time\ ?stamp|(?:.*\ )?e\ ?mail(?:\ address)?
    |cast\ vote\ record|votante?|wähler|marca\ (?:temporal|de\ temps)|horodateur|zeitstempel"""
)
NOT_A_RANKING = _any_of(
    rf"""{VOTER.pattern}|(?:.*\ )?(?:id|uuid|guid|name|surname)|ip(?:\ address)?|\#|no|nr|number
    |row|index|nom|nombre|prénom|apellidos?|cognoms?|vorname|nachname
    |unnamed\ \d+|(?:.*\ )?(?:comments?|remarks?|feedback)(?:\ .*)?|notes?
    |(?:tele)?phone(?:\ number)?
    |(?:start|end|recorded|completion|submission|submitted|last\ modified)\ (?:date|time|at|on)
    |duration\ in\ seconds|precinct(?:\ .*)?|ballot\ (?:style|type)|location\ l\w+itude
    |user\ language
    |distribution\ channel|response\ type|external\ (?:data\ )?reference|source\ filepath
    |cvr\ provider"""
)
ANY_ID = _any_of(r"(?:.*\ )?(?:id|uuid|guid|name|surname)|\#|no|nr|number|nom|nombre")
MAYBE_A_NUMBER = _any_of(
    r"\#|no|nr|number|nombre|.+\ (?:name|e\ ?mail)|.*(?:comment|remark|feedback|phone|note).*"
)
# Left out unless the numbers beneath fit the ranking, since an option could have such a name.
SELDOM_AN_OPTION = _any_of(
    r"""progress|status|finished|duration|date|time|age|year|class|grade|group|room|table|seat|round
    |ward|district|batch|zip|post\ ?code|submitted|language|(?:total\ )?(?:score|points)|totals?|sum
    |average|mean|median|(?:final\ |overall\ )?(?:place|placing|rank|result|position)|final
    |majority|avg"""
)
SELDOM_A_JUDGE = _any_of(
    r"""(?:final\ |overall\ )?(?:placement|ranking)|overall|pl|platz|puesto|rang|bib
    |start(?:ing)?(?:\ order)?"""
)
WEIGHT = _any_of(
    r"""(?:(?:ballot|vote)\ )?(?:count|weight)s?|(?:(?:number|no|\#)\ of\ )?(?:votes|voters|ballots)
    |freq(?:uency)?|(?:(?:number|no|\#)\ of|how\ many)\ (?:people|members|students|voters|votes)
    |how\ many|qty|votos|vots|votantes|votants|voix|stimmen|anzahl"""
)
OPTION = _any_of(
    r"""(?:option|candidate|couple|competitor|contestant|skater|dancer|alternative|entry|item|team
    |choice|proposal|project|opci[oó]n?|candidato?)s?(?:\ (?:no|nr|number|name|id|\#))?"""
)
JUDGE = _any_of(
    r"(?:judge|voter|adjudicator|juror|referee|reviewer|ballot)\b.+|(?:j|judge|voter)\ ?\d+"
)
RANK = _any_of(
    rf"""(?:vote\ )?(?:rank(?:ing)?|position|preference|place|order)(?:\ (?:no|number))?
    |{_OTHER_PLACE}"""
)
CONTEST = _any_of(r"(?:contest|office|race|question|election)(?:\ (?:id|name))?")

# The rest match headings as they are written.
BRACKETED = re.compile(r"(.*?)\s*\[(.+)\]")
PART_OF_A_QUESTION = _any_of(rf".*\[.+\]|(?:{_ORDINAL}|\d+\w\w)\ {_PLACE}\b.*\bname\)?")
HIGH_IS_BEST = _any_of(
    r"(?<![\d.])(?:[2-9]|\d\d|high(?:er|est)?)\ ?(?:=|is)\ ?(?:the\ )?(?:best|better|fav|most\ )"
)
ONLY_A_PLACE = _any_of(rf"\b{_PLACE}|\[\w+\]$|^\w+$")

# These find the place in a heading such as “Rank 1” or “Lunch [Second]”.
PLACE_IN_HEADING = _any_of(
    rf"""(?<![a-z]){_PLACE}[\ _\#]*(?P<a>\d{{1,4}})(?![\d-])
    |\b(?P<b>\d{{1,4}})(?:st|nd|rd|th|{_OTHER_ORDINAL})\b|\b(?P<word>{_ORDINAL})\b"""
)
FINAL_NUMBER = re.compile(r"(?<!\d)(\d{1,4})\]?$")


def plain_words(heading: str) -> str:
    """“ResponseId” and “response_id:” both become “response id”."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[-80:])
    return " ".join(re.findall(r"[^\W_]+|#", spaced)).lower()


def ordinal(word: str) -> int:
    # Not a look-up in lower case: a pattern that ignores case also takes İ for i.
    return next(n for n, known in enumerate(ORDINAL_WORDS, 1) if re.fullmatch(known, word, re.I))
