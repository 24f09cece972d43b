"""The kinds of proof step and the exact algebra that checks them. Knows no shallow water."""
