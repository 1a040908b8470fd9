"""Plain measurements of every body, for the audit. Nothing here decides what a body is."""
