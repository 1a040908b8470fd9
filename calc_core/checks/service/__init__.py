"""Service limit states: the deflection of beams and the drift of the floors."""
