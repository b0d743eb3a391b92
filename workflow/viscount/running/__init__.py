"""What the Snakefile needs: the config, the lock on the results, and the code that each job depends on."""
