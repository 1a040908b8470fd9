"""Step 3: buckling lengths, by elastic buckling analysis where the clauses do not give them."""
