"""Symbolic derivations and proofs. Not part of the installed package."""
