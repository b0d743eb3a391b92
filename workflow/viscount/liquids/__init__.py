"""The Liquid and its kinds, the resolver from text to a liquid, and the inverse questions."""
