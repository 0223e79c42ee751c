"""Where the marks of a chart's axis go."""

import numpy as np


def round_numbers(low: float, high: float, most: int = 6) -> list[float]:
    """Up to `most` round numbers between the two.

    >>> round_numbers(3, 48)
    [10.0, 20.0, 30.0, 40.0]
    """
    decade = 10 ** np.floor(np.log10((high - low) / (most - 1)))
    steps = decade * np.array([1, 2, 5, 10])
    step = steps[steps >= (high - low) / (most - 0.5)][0]
    return (step * np.arange(np.ceil(low / step), high / step + 1e-9) + 0.0).tolist()
