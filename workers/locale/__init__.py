"""The languages that Esteio speaks."""
