"""ASCE 7: loads and their combinations."""

from calc_core.codes.asce7.combinations import CLAUSE, FIFTY_YEAR_WIND_GAMMA, service, ultimate

__all__ = ["CLAUSE", "FIFTY_YEAR_WIND_GAMMA", "service", "ultimate"]
