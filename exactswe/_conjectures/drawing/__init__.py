"""Hypothesis strategies for Riemann problems."""
