"""A problem's solutions before any rounding: what a conjecture sees, and what `solve` rounds."""
