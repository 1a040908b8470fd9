"""ABNT NBR 14762:2010: cold-formed channels, Z sections and angles."""

from calc_core.codes.nbr14762_2010.compression import compression
from calc_core.codes.nbr14762_2010.constants import GAMMA, GAMMA_JOINT, NAME
from calc_core.codes.nbr14762_2010.standard import STANDARD

__all__ = ["GAMMA", "GAMMA_JOINT", "NAME", "STANDARD", "compression"]
