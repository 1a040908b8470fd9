"""Resistance checks of steel members."""
