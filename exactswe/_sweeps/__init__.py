"""One datum of a problem varied over a range: where the solutions change, and that they do nowhere else."""
