"""More steel members and connections, each seen in a public transcription of its source."""

from tests.published.printed import printed_beside

CASES = printed_beside(__file__)
