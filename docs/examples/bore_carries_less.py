"""Of three solutions, the bore lets the least water up the step."""

from exactswe import strategies

problems = strategies.with_three_solutions(direction=1)


def premise(problem, solutions):
    return len(solutions) == 3 and problem.right.a > problem.left.a


def claim(problem, solutions):
    passing, _, bore = solutions
    return bore.plus.h * bore.plus.u < passing.plus.h * passing.plus.u
