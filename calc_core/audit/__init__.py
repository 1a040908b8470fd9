"""The finished model held against the bodies that it came from."""
