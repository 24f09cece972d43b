"""Generated reports, and the scripts that write them."""
