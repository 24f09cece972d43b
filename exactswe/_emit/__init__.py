"""The kernel's source as a small typed tree, from which its text in other languages is printed."""
