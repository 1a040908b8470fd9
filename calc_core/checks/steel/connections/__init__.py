"""End connections of ties and braces."""
