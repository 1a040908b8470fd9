"""The resistance of steel members and of their end connections."""
