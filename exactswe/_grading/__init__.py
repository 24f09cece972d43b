"""Grading runs against the exact solution."""
