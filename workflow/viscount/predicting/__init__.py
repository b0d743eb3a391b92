"""The default model: from a few points to a curve with its interval."""
