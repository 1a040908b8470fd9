"""Steel members and connections to NBR 8800:2024."""

from tests.published.printed import printed_beside

CASES = printed_beside(__file__)
