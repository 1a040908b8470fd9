"""The settings that describe loads, slabs and walls, applied to a structure."""
