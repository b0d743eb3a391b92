"""What the calculator takes from the Python side, and how its scripts are put together."""
