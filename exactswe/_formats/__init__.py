"""File formats. Each has one module, which holds both its reader and its writer."""
