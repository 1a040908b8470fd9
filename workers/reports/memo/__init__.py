"""The calculation report: the printed document that an engineer signs."""
