"""Reference data for other codes: named cases, profiles, file formats and tables."""
