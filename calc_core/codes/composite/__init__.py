"""Composite beams under sagging moment: the mechanics that NBR 8800 and AISC 360 share."""
