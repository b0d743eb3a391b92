"""The rules for mixtures, the learned departure, and the correction of any rule by measurements."""
