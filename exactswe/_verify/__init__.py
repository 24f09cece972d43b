"""Grading another code against the exact solution."""
