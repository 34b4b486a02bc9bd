"""Time `sg.elliptical_shadow_time`, with its input checks, against `np.roots` in a loop."""

import numpy as np

import shadowgeom as sg
from shadowgeom.inputs import Array
from tools.benchmarks.timing import best_times

ORBITS, REPEATS = 20_000, 3


def formula(low: Array, high: Array, beta: Array, w: Array) -> Array:
    return np.asarray(
        sg.elliptical_shadow_time(
            perigee_altitude_km=low, apogee_altitude_km=high, beta_deg=beta, perigee_angle_deg=w
        )
    )


def roots_in_a_loop(low: Array, high: Array, beta: Array, w: Array) -> Array:
    """Return the time in shadow, calling `np.roots` once an orbit. The rest is vectorised."""
    R, w = sg.EARTH.radius_km, np.radians(w)
    a_o = R + (low + high) / 2
    e = (high - low) / (2 * a_o)
    quartics = np.transpose(sg.numeric.crossing_quartic(R, a_o, e, w, np.radians(beta), 0))
    roots = np.array([np.roots(quartic) for quartic in quartics])
    z = np.sort(np.where((roots.imag == 0) & (roots.real > 0), roots.real, 0))[:, 2:].T
    chi = 2 * np.arctan(z) - np.pi / 2 - w
    entry, leaving = sg.numeric.time_from_perigee(a_o, e, chi, sg.EARTH.mu_km3_s2)
    return np.asarray(leaving - entry)


def main() -> None:
    random = np.random.default_rng(0)
    low, rise, beta, w = random.uniform([200, 0, -30, 0], [2000, 1e5, 30, 360], (ORBITS, 4)).T
    methods = {
        "`np.roots` in a loop": lambda: roots_in_a_loop(low, low + rise, beta, w),
        "`sg.elliptical_shadow_time`": lambda: formula(low, low + rise, beta, w),
    }
    best, results = best_times(methods, REPEATS)

    loop = next(iter(methods))
    print(f"| {ORBITS:,} elliptical orbits | Seconds | Times as fast | Largest difference, s |")
    print("| --- | --: | --: | --: |")
    for name, seconds in best.items():
        difference = np.abs(results[name] - results[loop]).max()
        print(f"| {name} | {seconds:.3f} | {best[loop] / seconds:.0f} | {difference:.0e} |")
