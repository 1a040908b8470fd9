"""Wind on a building, as load cases."""
