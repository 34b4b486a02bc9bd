"""Seeded faults, put into a right answer to each exercise that asks for a function.

Each is placed by the test's own draws, never by the checker's. FAULT_SEEDS=10 tries more.
"""

import functools
import os
from contextlib import suppress

import numpy as np
import pytest

import shadowgeom as sg
from lessonkit.checking import Function
from shadowgeom.practice import exercises

EVERY = {label: each.answer for n in range(12) for label, each in exercises(n).items()}
FUNCTIONS = {label: answer for label, answer in EVERY.items() if isinstance(answer, Function)}
SEEDS = range(int(os.environ.get("FAULT_SEEDS", "1")))


def in_advance(label, function):
    """`function` of arrays, as a function of numbers. This is only for speed."""
    trials = FUNCTIONS[label]._finer_trials
    known = dict(zip(map(key, trials.calls), function(*trials.columns).tolist(), strict=True))
    return lambda *arguments: known[key(arguments)]


def key(arguments):
    return tuple(each.tobytes() if type(each) is np.ndarray else each for each in arguments)


class Faults:
    """Each method gives a faulty function of arrays."""

    def __init__(self, label, seed, **rounded):
        answer, self.draw = FUNCTIONS[label], np.random.default_rng([seed, *label.encode()])
        self.right = functools.partial(answer.reference, **rounded)
        drawn = [self._within(*ends) for ends in answer.ranges]
        self.drawn = columns = answer.arguments(*drawn) if answer.arguments else drawn
        results = 1.0 * self.right(*columns)
        telling = np.isfinite(results) & (abs(results) > 1000 * answer.negligible)
        self.sizes = abs(results[telling])
        self.columns = [column[telling] for column in columns]
        self.places = self.draw.permutation([i for i, x in enumerate(columns) if x.ndim == 1])

    def _within(self, low, high):
        if 0 < 100 * low <= high:
            return np.exp(self.draw.uniform(np.log(low), np.log(high), 1000))
        return self.draw.uniform(low, high, 1000)

    def _of_result(self, fault):
        return lambda *x: fault(1.0 * self.right(*x))

    def _of_argument(self, limit, share):
        """Of the first argument that can be limited without, say, burying the orbit."""
        for i in self.places:
            end = np.quantile(self.columns[i], share, method="lower")

            def faulty(*x, i=i, end=end):
                return self.right(*x[:i], limit(x[i], end), *x[i + 1 :])

            with suppress(ValueError):
                if not np.allclose(
                    faulty(*self.drawn), self.right(*self.drawn), 1e-3, equal_nan=True
                ):
                    return faulty
        raise AssertionError("no argument can be limited")

    def _between(self, start, width, factor):
        """Wrong over that share of one argument's values."""
        i = self.places[0]
        low, high = np.quantile(self.columns[i], [start, start + width], method="lower")
        low, high = -np.inf if start == 0 else low, np.inf if start + width == 1 else high
        return lambda *x: self.right(*x) * np.where((low <= x[i]) & (x[i] <= high), factor, 1)

    def capped_result(self):
        cap = 0.99 * np.quantile(self.sizes, 0.99)
        return self._of_result(lambda y: np.where(np.isinf(y), y, np.clip(y, -cap, cap)))

    def small_results_dropped(self):
        return self._of_result(lambda y: np.where(abs(y) <= np.quantile(self.sizes, 0.01), 0, y))

    def small_offset(self):
        offset = self.draw.choice([-1, 1]) * np.quantile(self.sizes, 0.05) / 200
        return self._of_result(lambda y: y + offset * (abs(y) > abs(offset)))

    def small_factor(self):
        return self._of_result(lambda y: 1.003 * y)

    def capped_argument(self):
        return self._of_argument(np.minimum, 0.9)

    def floored_argument(self):
        return self._of_argument(np.maximum, 0.1)

    def narrow_window(self):
        return self._between(self.draw.uniform(0, 0.98), 0.02, 1 + 1 / 900)

    def sign_in_one_quarter(self):
        return self._between(self.draw.integers(4) / 4, 0.25, -1)

    def nan_at_one_end(self):
        return self._between(self.draw.choice([0, 0.99]), 0.01, np.nan)


KINDS = [name for name in vars(Faults) if name[0] != "_"]


def is_refused(label, faulty):
    """For its results, and not because something broke."""
    feedback = sg.check(label, in_advance(label, faulty))
    return not feedback and "stopped with" not in feedback.message


@pytest.mark.parametrize("label", FUNCTIONS)
def test_the_answer_is_right_before_it_is_spoiled(label):
    assert sg.check(label, lambda: in_advance(label, FUNCTIONS[label].reference))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("label", FUNCTIONS)
def test_a_fault_is_found(label, kind, seed):
    faults = Faults(label, 100 * seed + KINDS.index(kind))
    assert is_refused(label, getattr(faults, kind)())


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("label", [x for x in FUNCTIONS if x != "1.3"])
def test_rounded_constants_hide_no_fault(label, seed):
    constants = FUNCTIONS[label].reference.__kwdefaults__
    faults = Faults(label, seed, **{x: 1 - (2e-6 if x == "degree" else 5e-5) for x in constants})
    assert sg.check(label, in_advance(label, faults.right))
    for faulty in (faults.capped_result(), faults.small_results_dropped(), faults.narrow_window()):
        assert is_refused(label, faulty)


def test_a_steep_sun_is_tried_on_an_oval():
    assert is_refused("10.5", lambda *x: FUNCTIONS["10.5"].reference(*x) * (abs(x[2]) < 60))


@pytest.mark.parametrize(
    "is_wrong",
    [
        lambda tilt, date: (date > 200.2) & (date < 200.8),
        lambda tilt, date: (date == 180) & (tilt == 90),
        lambda tilt, date: date == 45,
        lambda tilt, date: (tilt > 90) & (tilt < 90.01),
        lambda tilt, date: date < -359.9,
    ],
)
def test_a_fault_in_a_small_part_of_the_range_is_found(is_wrong):
    assert is_refused("3.5", lambda *x: FUNCTIONS["3.5"].reference(*x) + is_wrong(*x))
