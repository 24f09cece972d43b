"""The mathematics, written once as scalar functions that run on floats, mpmath numbers, balls and Numba.

To stay so, it has integer literals only, and roots, compares and solves only through `ops`. mypy refuses a
`<` between its numbers, and arithmetic that mixes them with floats.

    ops, newton     number types and the root finder
    formulas        generated from the equations; those of the stationary curve serve the law
    curves, flat    the moving waves, and the problem on a flat bed
    crossings       what a solution at the step is, under any law
    energy/         the law at the step; no file above imports it
    patterns        asks the law for one solution at x = 0, or for all
    waves           lists the waves of each, and asks the law where a standing jump lies
    float64/        safeguards and shortcuts for this law in floats alone; the rules above do not apply
"""
