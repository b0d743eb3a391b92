label: Stevens 1946
authors: W. L. Stevens
title: The logarithmic transformation
question: What does the scatter of logarithms tell us?
