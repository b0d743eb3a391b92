"""Fits, model choice and prediction intervals."""
