"""The cells behind a column of positions, and the digits behind a column of values."""

import numpy as np

from exactswe._model.precision import Floats

_EPSILON = float(np.finfo(np.float64).eps)


def rounding(values: Floats, *, fewest_digits: int = 3) -> float:
    """How far printing or single precision may have moved the largest of the values.

    Short numbers such as 1 and 0.5 are more often exact than rounded, hence `fewest_digits`.
    """
    sample, digits = _digits(values)
    if not len(sample):
        return 0.0
    most = max(int(digits.max()), fewest_digits)
    largest = float(sample[digits >= digits.max() - 1][-1])
    printed = 10.0 ** (np.floor(np.log10(largest)) + 1 - most) / 2
    single = most > 7 and 1e-30 < sample[-1] < 1e30 and np.array_equal(sample, sample.astype(np.float32))
    return max(float(printed), (2.0**-24 if single else _EPSILON) * float(sample[-1]))


def digits_written(values: Floats) -> int | None:
    """The significant digits of a column, or None if it has too few different values to show them."""
    sample, digits = _digits(values)
    return int(digits.max()) if len(sample) >= 4 else None


def _digits(values: Floats) -> tuple[Floats, Floats]:
    """A sorted sample of the different magnitudes, and the significant digits that each needs."""
    sample = np.unique(abs(values[:: 1 + len(values) // 4000]))
    sample = sample[sample > max(1e-6 * sample[-1], 1e-280)]
    scaled = np.outer(sample / 10.0 ** np.floor(np.log10(sample)), 10.0 ** np.arange(14))
    is_whole = abs(scaled - np.round(scaled)) <= 8 * _EPSILON * scaled
    return sample, np.where(is_whole.any(axis=1), 1.0 + is_whole.argmax(axis=1), 17.0)


def uniform_centres(x: Floats) -> Floats | None:
    """The evenly spaced points that sorted `x` is a rounded copy of, if it is one."""
    index = np.arange(len(x)) - (len(x) - 1) / 2
    spacing = float(index @ (x - x.mean()) / (index @ index))
    even = x.mean() + spacing * index
    # Codes that add dx again and again drift by more than one rounding.
    drift = len(x) * _EPSILON * float(abs(x).max())
    printed = min(1.5 * rounding(x), 0.45 * spacing)
    misfit = float(abs(even - x).max())
    if misfit > max(drift, printed):
        return None
    return x if misfit <= drift else even


def edges_around(x: Floats) -> Floats:
    """The edges of cells centred on sorted `x`; failing that, the points halfway between neighbours."""
    halfway = np.concatenate([[1.5 * x[0] - x[1] / 2], (x[1:] + x[:-1]) / 2, [1.5 * x[-1] - x[-2] / 2]])
    gaps = np.diff(x)
    if len(x) < 6 or np.ptp(gaps) <= 1e-9 * gaps.max():
        return halfway
    # Neighbouring widths add up to twice the gap. That fixes them but for a zigzag, so take the smoothest.
    signs = (-1.0) ** np.arange(len(x))
    widths = signs * np.concatenate([[0], np.cumsum(2 * gaps * signs[1:])])
    widths -= signs * np.median(np.diff(widths, 4) * signs[:-4]) / 16
    if widths.min() <= 0:
        return halfway
    return np.append(x - widths / 2, x[-1] + widths[-1] / 2)
