"""Step 2: each brace against the stiffness and the strength that the standard requires."""
