"""Results for people: in their own units, to the digits that the uncertainty supports, and as plots."""
