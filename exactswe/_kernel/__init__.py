"""The mathematics, written once as scalar functions that run on floats, mpmath numbers, balls and Numba.

To stay so, it has integer literals only, and roots, compares and solves only through `ops`. mypy refuses a
float literal or a `<` on its numbers.

    ops, newton     number types and the root finder
    formulas        generated from the equations
    curves, flat    the moving waves, and the problem on a flat bed
    crossings       what a solution at the step is, under any law
    energy/         the law at the step; nothing above depends on it
    patterns        asks the law for one solution at x = 0, or for all
    waves           lists the waves of each, and asks the law where a standing jump lies
    float64/        safeguards and shortcuts for floats alone, to which the rules above do not apply
"""
