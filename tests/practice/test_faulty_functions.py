"""Each function exercise samples enough of its ranges to find an error in a small part of them."""

import numpy as np
import pytest

import shadowgeom as sg
from lessonkit.checking import Function
from tests.practice.all_exercises import EXERCISES, labels_of


@pytest.mark.parametrize("spoil", [np.negative, lambda x: 0, lambda x: np.nan])
@pytest.mark.parametrize(("low", "high"), [(0, 0.02), (0.49, 0.51), (0.98, 1)])
@pytest.mark.parametrize("label", [x for x in labels_of(Function) if x != "1.3"])  # 1.3 gives bools
def test_an_error_in_a_fiftieth_of_the_results_is_found(label, low, high, spoil):
    answer = EXERCISES[label].answer
    right = {trial.arguments: trial.expected for trial in answer._trials}  # only for speed
    sizes = [abs(x) for x in right.values() if 100 * answer.negligible < abs(x) < 1e12]
    smallest, largest = np.quantile(sizes, [low, high])

    def faulty(*arguments):
        result = right[arguments]
        return spoil(result) if smallest <= abs(result) <= largest else result

    assert "should not give" in sg.check(label, faulty).message
