"""Tables of Riemann problems and their solutions, for testing a solver without a mesh."""
