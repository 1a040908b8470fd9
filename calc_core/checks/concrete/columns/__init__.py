"""Columns and struts: lengths, local second order, and biaxial bending."""
