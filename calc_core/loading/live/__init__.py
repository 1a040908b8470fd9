"""Live load that does not cover everything at once: its patterns, and its reduction."""
