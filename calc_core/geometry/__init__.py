"""The geometry of a frame and its panels, which framing, loading and the checks share."""
