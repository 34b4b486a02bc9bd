"""Time `sg.shadow_time`, with its input checks, against the textbook formula in bare numpy."""

from functools import partial

import numpy as np

import shadowgeom as sg
from shadowgeom.inputs import Array
from tools.benchmarks.timing import best_times

POINTS, REPEATS = 10**7, 5


def textbook(*, altitude_km: Array, date_angle_deg: Array, hour_angle_deg: Array) -> Array:
    """Return the time in shadow from cos β = √(r² − R²) / (r cos β☉), with no input checks."""
    R, mu, epsilon = sg.EARTH.radius_km, sg.EARTH.mu_km3_s2, np.radians(sg.EARTH.obliquity_deg)
    r = R + altitude_km
    cos_alpha = np.sin(epsilon) * np.cos(np.radians(date_angle_deg))
    sin_squared_beta_sun = (1 - cos_alpha**2) * np.sin(np.radians(hour_angle_deg)) ** 2
    cos_beta = np.sqrt((r**2 - R**2) / (1 - sin_squared_beta_sun)) / r
    return np.asarray(2 * np.arccos(np.minimum(cos_beta, 1)) * r * np.sqrt(r / mu))


def main() -> None:
    random = np.random.default_rng(0)
    orbits = {
        "altitude_km": random.uniform(200, 2000, POINTS),
        "date_angle_deg": random.uniform(0, 360, POINTS),
        "hour_angle_deg": random.uniform(0, 360, POINTS),
    }
    methods = {
        "bare numpy": partial(textbook, **orbits),
        "`sg.shadow_time`": partial(sg.shadow_time, **orbits),  # type: ignore[arg-type]
    }
    best, results = best_times(methods, REPEATS)

    print(f"| {POINTS:,} orbits | Seconds | Times bare numpy | Largest difference, s |")
    print("| --- | --: | --: | --: |")
    for name, seconds in best.items():
        difference = np.abs(results[name] - results["bare numpy"]).max()
        print(f"| {name} | {seconds:.2f} | {seconds / best['bare numpy']:.2f} | {difference:.0e} |")
