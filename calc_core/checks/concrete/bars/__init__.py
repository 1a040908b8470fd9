"""The bars of a member: stated, drawn, or laid out for the steel that it needs."""
