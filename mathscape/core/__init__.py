"""What every other folder needs: kernels, threads, chance, expressions and faults."""
