label: Stevens 1946
authors: W. L. Stevens
title: The logarithmic transformation
