"""The default model, its priors and their learning; named liquids; the inverse; doubts."""
