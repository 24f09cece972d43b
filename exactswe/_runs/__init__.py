"""A run is another code's output on one mesh: read from any format, checked, and put in order."""
