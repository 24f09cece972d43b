"""Problems that several tests share."""

TEST_3 = ((1, 3, 1.2), (2, 0.5, 1), 9.8)
TEST_6 = ((0.2, 5, 1), (0.75904946, 1.3410741, 1.2), 9.8)


def numbers(found):
    """Every state and speed of every wave."""
    return [
        number
        for solution in found
        for wave in solution.waves
        for number in (*wave.left, *wave.right, *wave.speeds)
    ]
