"""From a user's question to its answer: what the verbs of api.py and the commands share."""
