"""The limits on a settings file, tested on its text before any parser can be made to labour."""

import re
from itertools import accumulate

from calc_core.messages import InputError, say

MOST_LEVELS = 12  # of a dotted key, and of brackets within brackets
MOST_UPLOADED_BYTES = 500_000
MOST_UPLOADED_VALUES = 20_000

_TEXT_OR_COMMENT = re.compile(
    r'"""(?:[^"\\]++|\\.|"(?!""))*+"{0,5}'
    r"|'''(?:[^']++|'(?!''))*+'{0,5}"
    r'|"(?:[^"\\\n]++|\\.)*+"?'
    r"|'[^'\n]*+'?"
    r"|#[^\n]*+",
    re.DOTALL,
)
_LONG_KEY = re.compile(rf"(?:\.[^.=,\n\[\]{{}}]*+){{{MOST_LEVELS}}}")


def require_within_bounds(text: str, *, uploaded: bool) -> None:
    if uploaded and len(text) > MOST_UPLOADED_BYTES:
        raise InputError(
            say(
                "Uploaded settings may hold at most {limit:,} characters.",
                limit=MOST_UPLOADED_BYTES,
            )
        )
    syntax = _TEXT_OR_COMMENT.sub("", text)
    steps = (1 if bracket in "[{" else -1 for bracket in re.findall(r"[\[\]{}]", syntax))
    if _LONG_KEY.search(syntax) or max(accumulate(steps), default=0) > MOST_LEVELS:
        raise InputError(
            say("The settings are nested more than {limit} levels deep.", limit=MOST_LEVELS)
        )
    if uploaded and sum(map(syntax.count, "=,[{")) > MOST_UPLOADED_VALUES:
        raise InputError(
            say(
                "Uploaded settings may hold at most {limit:,} keys, tables and values.",
                limit=MOST_UPLOADED_VALUES,
            )
        )
