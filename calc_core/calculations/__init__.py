"""Calculations that need no model, each from plain inputs to a record."""
