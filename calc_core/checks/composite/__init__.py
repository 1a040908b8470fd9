"""Steel beams that act with the slab over them, and those that would hold if they did."""
