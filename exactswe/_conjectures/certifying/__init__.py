"""Whether a counterexample rests on a rounded number. In doubt, it is not certified."""
