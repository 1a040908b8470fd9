"""Beams: bending, cracks and deflection."""
