"""Step 1: the lines that buckle, the points that might hold them, and their forces."""
