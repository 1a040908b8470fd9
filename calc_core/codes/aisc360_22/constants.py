"""Material constants and LRFD resistance factors."""

from calc_core.sheets import moduli

NAME = "AISC 360-22"
KSI = 6.894757293e6
INCH = 0.0254
E = 29000 * KSI
G = 11200 * KSI
PHI = 0.90
PHI_RUPTURE = 0.75
MODULI = moduli(e=E, g=G)
