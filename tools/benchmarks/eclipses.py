"""Time the eclipse search against Skyfield's, and the reader on a large catalogue.

Skyfield is tuned for speed. Each of our searches starts with no Sun positions cached.
Memory is the peak that `tracemalloc` reports.
"""

import tracemalloc
from collections.abc import Callable
from contextlib import closing
from importlib.resources import files
from typing import Any

import numpy as np
from sgp4.exporter import export_tle
from skyfield.api import EarthSatellite, load, load_file
from skyfield.nutationlib import iau2000b_radians
from skyfield.searchlib import find_discrete

from shadowgeom import circular
from shadowgeom.inputs import Array
from shadowgeom.satellites import Satellite, eclipses, example_satellites, read_satellites
from shadowgeom.sun import ephemeris
from tools.benchmarks.timing import best_times

YEAR, ROUNDS = 365, 9
SKYFIELD_TOLERANCE_S = 0.1  # half our tests' tolerance; Skyfield's default of 1 ms is slower


def peak_mb(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def our_events(satellite: Satellite, days: float, **options: Any) -> Array:
    """Return the seconds from the epoch to each entry and exit, with the Sun's cache emptied."""
    ephemeris.cubic_coefficients.cache_clear()
    table = eclipses(satellite, days=days, **options)
    edges = [(table[edge] - satellite.epoch).dt.total_seconds() for edge in ("entry", "exit")]
    events = np.column_stack(edges).ravel()
    return np.asarray(events[(events > 0) & (events < days * 86400)])


def skyfield_events(satellite: Satellite, planets: Any, days: float) -> Array:
    timescale = load.timescale(builtin=True)
    theirs = EarthSatellite.from_satrec(satellite.model, timescale)

    def sunlit(t: Any) -> Any:
        t._nutation_angles_radians = iau2000b_radians(t)
        return theirs.at(t).is_sunlit(planets)

    sunlit.step_days = 600 / 86400  # type: ignore[attr-defined]
    start = timescale.from_datetime(satellite.epoch)
    times, _ = find_discrete(start, start + days, sunlit, SKYFIELD_TOLERANCE_S / 86400, num=3)
    return np.asarray((times - start) * 86400)


def main() -> None:
    satellite = example_satellites()[28057]
    tuning = f"600 s steps, IAU 2000B, bisection to {SKYFIELD_TOLERANCE_S} s"
    with closing(load_file(str(files("skyfield_data") / "data/de421.bsp"))) as planets:
        searches: dict[str, Callable[[], Array]] = {
            f"Skyfield ({tuning}), 1 year": lambda: skyfield_events(satellite, planets, YEAR),
            "`sg.eclipses`, 1 year": lambda: our_events(satellite, YEAR),
            "The same, on the ellipsoid": lambda: our_events(satellite, YEAR, earth="ellipsoid"),
            "`sg.eclipses`, 10 years": lambda: our_events(satellite, 10 * YEAR),
        }
        seconds, events = best_times(searches, ROUNDS)
        megabytes = {name: peak_mb(search) for name, search in searches.items()}
    print(f"| Satellite 28057 | Entries and exits | Best of {ROUNDS}, s | Peak memory, MB |")
    print("| --- | ---: | ---: | ---: |")
    for name in searches:
        print(f"| {name} | {events[name].size:,} | {seconds[name]:.3f} | {megabytes[name]:.0f} |")

    their_s, our_s, ellipsoid_s, _ = seconds.values()
    theirs, ours, *_ = events.values()
    if ours.size != theirs.size:
        raise SystemExit("The two searches found different events.")
    print(
        f"\nOver a year `sg.eclipses` is {their_s / our_s:.0f}× faster, and the two differ by "
        f"{np.abs(ours - theirs).max():.2f} s at most. "
        f"On the ellipsoid it is {their_s / ellipsoid_s:.0f}× faster than Skyfield on the sphere.\n"
    )

    catalogue = "\n".join([satellite.name, *export_tle(satellite.model)] * 30_000)
    tasks: dict[str, Callable[[], object]] = {
        "Read 30,000 two-line element sets": lambda: read_satellites(catalogue),
        "List a year's eclipse seasons, with the Sun cached": lambda: circular.eclipse_seasons(
            altitude_km=693, inclination_deg=98.18, node_local_time_h=18, start="2026-01-01"
        ),
    }
    print("| Task | Best of 3, s |\n| --- | ---: |")
    for name, best in best_times(tasks, 3)[0].items():
        print(f"| {name} | {best:.3g} |")
