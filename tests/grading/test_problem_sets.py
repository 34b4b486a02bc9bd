"""The sets in assignments/. A test that takes `name` holds for every set, a new one included."""

import ast
import copy
import hashlib
import itertools
import pickle
import re

import numpy as np
import pytest

import shadowgeom as sg
from tests.grading.shipped_sets import SETS, earned, earned_with_mistake, failed_tests


@pytest.fixture
def cached_shadow_time(monkeypatch):
    """Set 3 searches the same orbits whatever the student's numbers, so compute each once."""
    compute, known = sg.shadow_time, {}

    def shadow_time(**arguments):
        key = hashlib.sha1(pickle.dumps(arguments)).digest()
        if key not in known:
            known[key] = compute(**arguments)
        return copy.copy(known[key])

    monkeypatch.setattr(sg, "shadow_time", shadow_time)


@pytest.mark.parametrize("name", SETS)
def test_the_solutions_pass_at_the_ends_of_every_range(name, cached_shadow_time):
    problem_set = SETS[name]
    ends = [(values[0], values[-1]) for values in problem_set.ranges.values()]
    corners = list(itertools.product(*ends))
    # Four numbers or more get the half of the corners that still has every triple of ends.
    chosen = [c for i, c in enumerate(corners) if len(ends) < 4 or i.bit_count() % 2]
    # A test that comes before any use of the numbers is the same at every corner.
    cells = [(k, c) for k, c in problem_set.cells.items() if c.cell_type == "code"][2:]
    early = itertools.takewhile(lambda item: not re.search(r"\bmine\b", item[1].source), cells)
    settled = {key: "" for key, cell in early if cell.metadata.nbgrader.grade}
    for count, corner in enumerate(chosen):
        numbers = dict(zip(problem_set.ranges, corner, strict=True))
        assert not failed_tests(problem_set, numbers, settled if count else None)


def test_every_measured_time_belongs_to_a_plane():
    ranges = SETS["set2"].ranges
    orbits = {
        "altitude_km": np.array(ranges["altitude_km"])[:, None],
        "date_angle_deg": list(ranges["date_angle_deg"]),
    }
    assert sg.shadow_time(**orbits, hour_angle_deg=10).min() > ranges["shadow_s"][-1]
    assert sg.shadow_time(**orbits, hour_angle_deg=85).max() < ranges["shadow_s"][0]


def test_every_design_has_an_orbit_that_meets_its_requirements():
    ranges, dates = SETS["set3"].ranges, np.arange(360)
    hours = sg.fixed_plane_hour_angle_deg(
        node_right_ascension_deg=np.arange(180)[:, None], date_angle_deg=dates
    )
    dark = sg.shadow_time(altitude_km=900, date_angle_deg=dates, hour_angle_deg=hours) > 0
    for first, length in itertools.product(ranges["first_date_deg"], ranges["season_deg"]):
        assert first + length < 360
        assert not dark[:, first : first + length + 1].any(axis=1).all()


@pytest.mark.parametrize("name", SETS)
def test_a_handout_fails_every_test_and_states_its_points(name):
    problem_set = SETS[name]
    roles = {key: cell.metadata.nbgrader for key, cell in problem_set.cells.items()}
    stubs = {key: problem_set.released[key].source for key in roles if roles[key].solution}
    tests = {key for key in roles if roles[key].grade and not roles[key].solution}
    assert failed_tests(problem_set, changes=stubs) >= tests
    assert sum(problem_set.points.values()) == 20
    for problem, points in problem_set.points.items():
        assert f"({points:g} points)" in problem_set.cells[f"{problem}_question"].source


@pytest.mark.parametrize("name", SETS)
def test_a_rubric_needs_no_latex_which_the_marking_page_cannot_show(name):
    for part in ("question", "answer"):
        assert "$" not in SETS[name].cells[f"{name}_written_{part}"].source


@pytest.mark.parametrize("name", SETS)
def test_every_set_warns_that_binder_keeps_nothing(name):
    assert "Binder keeps nothing" in SETS[name].released["title"].source


@pytest.mark.parametrize("name", SETS)
def test_points_come_from_hidden_tests_in_several_parts(name):
    problem_set = SETS[name]
    for problem in problem_set.points.keys() - problem_set.written:
        tests = [
            cell
            for key, cell in problem_set.cells.items()
            if key.startswith(f"{problem}_") and cell.metadata.nbgrader.get("points")
        ]
        assert len(tests) > 1, problem
        assert all("BEGIN HIDDEN TESTS" in cell.source for cell in tests), problem


@pytest.mark.parametrize("name", SETS)
@pytest.mark.parametrize("constant", ["None", "0", "np.inf", "np.array([6378.137, 0, 6378.137])"])
def test_a_function_that_returns_a_constant_earns_nothing(name, constant):
    functions = {
        key.removesuffix("_answer"): [
            node.name for node in ast.parse(cell.source).body if isinstance(node, ast.FunctionDef)
        ]
        for key, cell in SETS[name].released.items()
        if key.endswith("_answer") and cell.cell_type == "code"
    }
    for problem in filter(functions.get, functions):
        code = "\n".join(f"def {f}(*_, **__): return {constant}" for f in functions[problem])
        assert earned(problem, code) == 0, problem


@pytest.mark.parametrize(
    ("problem", "what_the_visible_check_shows"),
    [
        ("set1_q1", "def distance_to_wall(*_): return 2 * R_KM"),
        ("set1_q2", "def node(D, nu, e): return [0, 1, 0] if nu else [3**0.5 / 2, 0, -0.5]"),
        ("set1_q4", "edge_distance = sp.Integer(2)"),
        ("set2_q1", "def critical_hour_angle(*_): return np.pi / 6"),
        ("set2_q2", "axis_from_arc = r"),
        ("set2_q3", "def hour_angle_from_time(*_): return np.pi / 3"),
        ("set3_q1", "def mission_cycles(*_): return 21743"),
        ("set3_q2", "def battery_wh(*_): return 200"),
        ("set3_q3", "def array_w(*_): return 131"),
        ("set3_q4", "def lowest_charge_wh(*_): return 345"),
        ("set4_q1", "def sun_synchronous_deg(*_): return 98.16"),
        ("set4_q2", "def time_below_s(*_): return 7223"),
        ("set4_q3", "def shortest_day_s(*_): return 3984"),
        ("set4_q4", "def least_heat_capacity(*_): return 192"),
        ("set4_q5", "worst_night_s, allowed_night_s, good_angles_deg = 2000, 1000, [0]"),
    ],
)
def test_copying_the_visible_check_earns_nothing(problem, what_the_visible_check_shows):
    assert earned(problem, what_the_visible_check_shows) == 0


@pytest.mark.parametrize(
    ("problem", "right", "wrong", "points"),
    [
        # Right except for an edge case: most of the points.
        ("set1_q1", "return np.inf", "return None", 2.5),
        ("set1_q3", "abs(out_of_plane) < 1e-9", "False", 3.5),
        ("set2_q1", " if sine <= 1 else None", "", 2.5),
        ("set2_q3", "if R_over_axis <= sin_alpha else None", "", 2.5),
        ("set2_q4", "T == 0", "False", 3.5),
        ("set2_q4", "(middle - T / 2) % period", "middle - T / 2", 3),
        ("set3_q2", "min(0.8, 50 / np.sqrt(cycles))", "50 / np.sqrt(cycles)", 2.5),
        ("set3_q4", "min(capacity_wh, ", "min(np.inf, ", 2),
        # A mistake in the mathematics: the points of the tests that still pass.
        ("set1_q1", "(-b + ", "(b + ", 1.5),
        ("set1_q2", "np.cross(p, midnight)", "np.cross(midnight, p)", 1),
        ("set1_q3", "R_KM / abs(out_of_plane)", "R_KM / out_of_plane", 3),
        ("set1_q4", "+ sp.cos(alpha)", "- sp.cos(alpha)", 2),
        ("set1_q5", "cot_alpha / np.cos(hour)", "cot_alpha * np.cos(hour)", 1.5),
        ("set2_q1", "(r * sin_alpha)", "r", 1),
        ("set2_q2", "= R * r", "= -R * r", 2),
        ("set2_q2", " * sp.cos(beta)", "", 0),
        ("set2_q5", "np.arctan2(1, sin_alpha * ", "np.arctan2(1, ", 1.5),
        ("set3_q1", "MISSION_S", "5 * 365 * 86400", 2),
        ("set3_q3", "(0.9 * 0.9)", "0.9", 0.5),
        ("set3_q5", "min(designs)", "designs[0]", 3),  # the lowest orbit that will do
        # Set 4, both kinds.
        ("set4_q1", " if cosine >= -1 else None", "", 2.5),
        ("set4_q1", "(a * (1 - e**2))", "a", 1.5),
        ("set4_q2", "np.pi if level_km > apogee_km else ", "", 2.5),
        ("set4_q2", " - e * np.sin(E)", "", 0.5),
        ("set4_q3", ", default=None", "", 2.5),
        ("set4_q3", "    dawns, dusks =", "    table = table[~table.cut]\n    dawns, dusks =", 2),
        ("set4_q4", "dusk_c <= limit_c", "False", 2.5),
        ("set4_q4", "+ 273.15, limit_c + 273.15", "+ 273, limit_c + 273", 3),
        ("set4_q4", "/ (1 / limit**3 - 1 / dusk**3)", "* dusk**4 / (3 * (dusk - limit))", 1.5),
        ("set4_q5", "w - turned_deg", "w + turned_deg", 3),
        ("set4_q5", '"penumbra"', '"cylinder"', 2),
    ],
)
def test_a_mistake_fails_only_the_tests_that_it_affects(problem, right, wrong, points):
    assert earned_with_mistake(problem, right, wrong) == points


def test_neither_the_lowest_nor_the_highest_orbit_is_light_enough():
    ranges = SETS["set3"].ranges
    km, dates = np.arange(400, 2001, 40)[:, None], np.arange(360)
    hours = sg.fixed_plane_hour_angle_deg(
        node_right_ascension_deg=np.arange(180)[:, None], date_angle_deg=dates
    )
    years = sg.shadow_time(altitude_km=km[..., None], date_angle_deg=dates, hour_angle_deg=hours)
    period, longest = 2 * np.pi * np.sqrt((6378.137 + km) ** 3 / 398600.4418), years.max(axis=2)
    depth = 50 / np.sqrt(5 * 365.25 * 86400 / period * np.mean(years > 0, axis=2))
    kg_per_w = longest / (3240 * depth) / 25 + (1 + longest / (0.81 * (period - longest))) / 50
    ends = [(ranges[name][0], ranges[name][-1]) for name in ("season_deg", "load_w", "shield_g")]
    for first, days, load, shield in itertools.product(ranges["first_date_deg"][::10], *ends):
        dark = years[..., first : first + days + 1].any(axis=2)
        by_height = np.where(dark, np.inf, load * kg_per_w + shield * km**3 / 1e12).min(axis=1)
        possible = by_height[np.isfinite(by_height)]
        assert min(possible[0], possible[-1]) > 1.02 * possible.min()
        assert 950 <= km[by_height.argmin(), 0] <= 1650  # as the model answer says
