"""The two laws that keep the discharge and balance momentum at the step. Tested, but not proved."""
