"""The exact solution on a mesh: point values and cell averages."""
