"""Waves on water at least a metre deep are faster than 3 m/s."""

from hypothesis import strategies as st

from exactswe import Problem

problems = st.integers(1, 10**6).map(lambda h: Problem((h, 0, 0), (1, 0, 1)))


def claim(problem, solutions):
    return solutions.left.c > 3
