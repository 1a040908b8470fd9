"""Material constants and resistance factors."""

from calc_core.sheets import moduli

NAME = "NBR 14762:2010"
E = 200e9
G = 77e9
GAMMA = 1.10  # yield, bending and shear
GAMMA_COMPRESSION = 1.20
GAMMA_RUPTURE = 1.35  # away from a connection
GAMMA_JOINT = 1.65  # rupture at a connection
MODULI = moduli(e=E, g=G)
