"""All training and cross-validation, and the tables of accuracy. No prediction imports it."""
