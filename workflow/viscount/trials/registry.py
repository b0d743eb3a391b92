"""The trials, in the order of the report."""

from viscount.trials import creighton, grosse, grunberg_nissan, onnes, stoel, thomas

TRIALS = {
    "creighton": creighton,
    "thomas": thomas,
    "stoel": stoel,
    "onnes": onnes,
    "grosse": grosse,
    "grunberg-nissan": grunberg_nissan,
}
