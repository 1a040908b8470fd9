"""Reinforced concrete beams and columns, to NBR 6118:2023."""
