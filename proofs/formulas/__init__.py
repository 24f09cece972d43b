"""From the PDE to the solver's formula module: `python -m proofs.formulas` rewrites it."""
