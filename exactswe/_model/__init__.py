"""Problems and their solutions, as frozen data."""
