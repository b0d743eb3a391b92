"""Each historical method against today's data.

A trial is a module with two functions. score takes some liquids and gives each one's errors, whichever others come
with it. present takes all the scores and returns the Results that its page shows.
"""
