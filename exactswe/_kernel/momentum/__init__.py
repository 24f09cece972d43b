"""The two laws that keep the discharge and balance momentum at the step.

    formulas    generated from the equations
    laws        what tells the two apart
    contacts    the states that a law joins across the step
    passages    how water gets up or down, when no stream forces its way up
    branches    which solutions a step has
    solutions   the waves of each, and where they depart from the law

The step has height d > 0, with depth `low` at its foot and `top` above it. The *imbalance* is the momentum
flux lost from foot to top, less the law's force, so the law holds where it is zero. It is convex in `low`,
concave in `top`, and negative where the two are equal; every bracket here rests on that.
"""
