"""The workflow's jobs. Each module has a run function that takes paths, reads files and writes files."""
