"""A run: seeded batches, searched anywhere and added up in order."""
