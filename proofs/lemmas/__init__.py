"""The lemmas, in reading order."""
