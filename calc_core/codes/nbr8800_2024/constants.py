"""The edition's name. Its moduli and resistance factors are those of 2008."""

from calc_core.codes.nbr8800_2008.constants import GAMMA_A1, GAMMA_A2, MODULI, E, G

__all__ = ["GAMMA_A1", "GAMMA_A2", "MODULI", "NAME", "E", "G"]

NAME = "NBR 8800:2024"
