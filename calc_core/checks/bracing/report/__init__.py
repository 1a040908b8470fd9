"""Step 4: what is said of each brace and each length."""
