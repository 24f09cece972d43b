"""Searching for counterexamples: claims, the exact numbers they see, strategies and the runner."""
