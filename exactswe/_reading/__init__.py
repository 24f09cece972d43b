"""Reading tables and numerical profiles as people and codes write them."""
