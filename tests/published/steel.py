"""Steel members and connections."""

from tests.published.printed import printed_beside

CASES = printed_beside(__file__)
