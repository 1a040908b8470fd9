"""ABNT NBR 6123: wind on buildings."""

from calc_core.codes.nbr6123.pressure import CLAUSE, dynamic_pressure, s2, size_class

__all__ = ["CLAUSE", "dynamic_pressure", "s2", "size_class"]
