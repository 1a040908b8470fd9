"""Composite beams and their studs."""

from tests.published.printed import printed_beside

CASES = printed_beside(__file__)
