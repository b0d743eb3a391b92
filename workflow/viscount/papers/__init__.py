"""One module per paper, named after its data folder, with three functions that take a Paper.

checks yields a Check for each number that is not an input, conclusion judges the paper's main claim, and
calculate returns the Results that its page shows.
"""
