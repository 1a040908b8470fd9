"""Settings and selectors, turned into the plain inputs of the engineering core."""
