"""The equations: arrays in, arrays out, SI, no I/O."""
