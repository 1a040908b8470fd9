"""Material constants (4.5.2.9) and resistance factors for normal combinations (Table 3)."""

from calc_core.sheets import moduli

NAME = "NBR 8800:2008"
E = 200e9
G = 77e9
GAMMA_A1 = 1.10
GAMMA_A2 = 1.35
MODULI = moduli(e=E, g=G)
