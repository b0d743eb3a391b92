"""viscount."""
