"""Delimited text, as people, spreadsheets and Fortran codes save it."""
