"""Read the shapes back off the page, and hold them to the core and to the ray trace."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

import shadowgeom as sg
from lessonkit.drawing.primitives import Box
from lessonkit.drawing.scene import Scene
from lessonkit.drawing.style import LINE
from shadowgeom import numeric, raytrace
from shadowgeom.figures.catalogue import FIGURES
from shadowgeom.figures.parts.geometry import Sky
from shadowgeom.figures.parts.panel3d import Panel3D
from tests.figures.drawing import Drawing, middle

R = sg.EARTH.radius_km
SKIES = [(0, 23.44), (25, 23.44), (140, 30), (215, 45), (310, 60)]
skies = pytest.mark.parametrize(("D", "tilt"), SKIES)
planes = pytest.mark.parametrize("nu", [35, 55, 80, 125])


def distance_to(curve, point):
    start, along = curve[:-1], np.diff(curve, axis=0)
    fraction = np.vecdot(point - start, along) / np.maximum(np.vecdot(along, along), 1e-30)
    return np.linalg.norm(start + fraction.clip(0, 1)[:, None] * along - point, axis=1).min()


def traced_axis(D, tilt, nu=None):
    body = replace(sg.EARTH, obliquity_deg=tilt)
    return raytrace.ellipse_axes(date_angle_deg=D, hour_angle_deg=nu, body=body)[0] / R


def direction(degrees):
    return np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])


@skies
def test_figure_1(D, tilt):
    drawing = Drawing(1, date_angle_deg=D, obliquity_deg=tilt)
    axis, epsilon = direction(D), np.radians(tilt)
    assert drawing.sweep("ecliptic", "D") == approx(D)
    tip = drawing.curve("ecliptic", "shadow axis")[-1]
    assert tip / np.hypot(*tip) == approx(axis)
    assert drawing.curve("ecliptic", "k")[-1] == approx(axis)
    strip = drawing.curve("ecliptic", "shadow")
    assert abs(strip @ direction(D + 90)) == approx(1)
    assert (strip @ axis).min() == approx(0), "the shadow is on the night side only"
    assert np.hypot(*np.diff(drawing.curve("ecliptic", "width"), axis=0)[0]) == approx(2)
    assert drawing.point("ecliptic", "P") == approx([np.sin(epsilon), 0])
    assert drawing.curve("ecliptic", "equinox")[-1] @ (0, -1) > 1
    assert drawing.curve("ecliptic", "p")[-1] == approx([np.sin(epsilon), 0])
    assert drawing.curve("ecliptic", "terminator") @ axis == approx(0)


@skies
def test_figure_2(D, tilt):
    drawing = Drawing(2, date_angle_deg=D, obliquity_deg=tilt)
    A, K, B = (drawing.point("solstice plane", name) for name in ("A′", "K", "B′"))
    assert approx([2 / np.tan(np.radians(tilt)), 0]) == K - A
    assert approx([0, 2]) == K - B
    assert drawing.sweep("solstice plane", "epsilon") == approx(-tilt)

    a = traced_axis(D, tilt)
    half_AB = numeric.equator_semi_major(1, np.radians(tilt), np.radians(D), "paper")
    ellipse, A = drawing.curve("equator", "ellipse"), drawing.point("equator", "A")
    assert np.hypot(*(ellipse / (a, 1)).T) == approx(1)
    assert drawing.point("equator", "vertex") == approx([a, 0])
    assert np.hypot(*(A / (a, 1))) == approx(1), "the paper's point is on the same ellipse"
    assert np.hypot(*A) == approx(half_AB)
    assert drawing.point("equator", "B") == approx(-A)
    assert f"{a:.3f}" in drawing.text
    assert f"{half_AB:.3f}" in drawing.text


@skies
def test_figure_3(D, tilt):
    drawing = Drawing(3, date_angle_deg=D, obliquity_deg=tilt)
    view, epsilon = drawing.scene.viewports["space"], np.radians(tilt)
    cosine = numeric.cos_alpha(epsilon, np.radians(D))
    places = {
        "Π": [0, 0, 1],
        "P": [np.tan(epsilon), 0, 1],
        "K": np.append(direction(D), 0) * cosine / np.cos(epsilon),
    }
    for name, place in places.items():
        assert middle(drawing.pixels("space", name)) == approx(view.pixels(place)), name
    assert distance_to(drawing.pixels("space", "cone"), view.pixels(places["P"])) < 0.5
    alpha = np.degrees(np.arccos(cosine))
    assert drawing.sweep("triangle", "alpha") == approx(alpha)
    assert drawing.point("triangle", "P") == approx(direction(alpha))
    tail, tip = drawing.curve("triangle", "OK")
    assert tip - tail == approx([cosine, 0]), "OK is signed, as in the lesson"
    assert f"$OK$ is {'positive' if cosine > 0 else 'negative'}" in drawing.text
    assert drawing.curve("year", "alpha")[:, 0].max() == approx(D), "the rest is left to predict"
    assert drawing.point("year", "now") == approx([D, alpha])
    assert drawing.curve("year", "alpha")[-1] == approx([D, alpha])


@planes
@pytest.mark.parametrize(("D", "tilt"), SKIES[:3])
def test_figure_4(D, tilt, nu):
    settings = {"date_angle_deg": D, "obliquity_deg": tilt, "hour_angle_deg": nu}
    drawing = Drawing(4, **settings, construction="paper")
    angles = np.radians([tilt, D, nu])
    cot_nu = abs(1 / np.tan(angles[2]))
    cot_alpha = numeric.cos_alpha(*angles[:2]) / numeric.sin_alpha(*angles[:2])
    assert drawing.sweep("equator", "nu") % 180 == approx(nu)
    assert abs(drawing.point("equator", "L′")) == approx([cot_nu, 1])
    assert drawing.curve("equator", "trace") @ direction(nu + 90) == approx(0)
    assert drawing.point("equator", "L0") == approx([cot_nu, 0])
    assert drawing.point("POK", "L0") == approx([cot_nu, 0])
    assert drawing.point("POK", "L″") == approx([cot_nu, cot_nu * cot_alpha])
    assert drawing.curve("equator", "n")[-1] == approx(
        direction(drawing.sweep("equator", "nu") + 90)
    )
    alpha = -drawing.sweep("POK", "alpha")
    if abs(direction(alpha)[0]) > 0.37:  # or else A is out of the panel
        assert drawing.point("POK", "A") @ direction(180 - alpha) == approx(1), "on the upper wall"

    drawing = Drawing(4, **settings)
    ellipse = drawing.curve("orbit plane", "ellipse")
    L, vertex = drawing.point("orbit plane", "L"), drawing.point("orbit plane", "vertex")
    assert np.hypot(*vertex) == approx(traced_axis(D, tilt, nu))
    assert np.hypot(*vertex) == approx(np.hypot(*ellipse.T).max())
    assert np.hypot(*L) == approx(numeric.orbit_semi_major(1, *angles, "paper"))
    assert distance_to(ellipse, L) < 1e-3
    assert L[0] == approx(ellipse[:, 0].max(), abs=1e-3), "L is farthest from the polar axis"


def test_figure_4_has_the_deciding_case_as_a_preset():
    drawing = Drawing(4, **FIGURES[4].presets["Dawn–dusk in December"])
    assert drawing.point("orbit plane", "L") == approx([1, 0]), "on the ground"
    assert drawing.point("orbit plane", "vertex") == approx(
        [0, traced_axis(0, sg.EARTH.obliquity_deg, 90)]
    )
    assert drawing.has("space", "L") and drawing.has("space", "vertex"), "the globe hides neither"


@pytest.mark.parametrize(("which", "panel", "name"), [(2, "equator", "B"), (4, "orbit plane", "L")])
def test_the_slip_is_plain_at_the_defaults(which, panel, name):
    drawing = Drawing(which)
    gap = middle(drawing.pixels(panel, name)) - middle(drawing.pixels(panel, "vertex"))
    assert np.hypot(*gap) > 20


@pytest.mark.parametrize(
    ("altitude", "D", "nu"), [(400, 0, 90), (700, 45, 60), (1500, 200, 140), (35786, 90, 5)]
)
def test_figure_5(altitude, D, nu):
    orbit = {"altitude_km": altitude, "date_angle_deg": D, "hour_angle_deg": nu}
    drawing, r = Drawing(5, **orbit), 1 + altitude / R
    M1 = drawing.point("orbit plane", "M1")
    assert np.hypot(*M1) == approx(r)
    assert np.hypot(*(M1 / (traced_axis(D, sg.EARTH.obliquity_deg, nu), 1))) == approx(1)
    assert distance_to(drawing.curve("orbit plane", "ellipse"), M1) < 2e-3
    assert drawing.point("orbit plane", "M2") == approx(M1 * (1, -1))
    seconds = raytrace.shadow_time(**orbit)
    swept = np.degrees(seconds * numeric.angular_rate(r * R, sg.EARTH.mu_km3_s2))
    assert drawing.sweep("orbit plane", "arc in shadow") == approx(swept)
    assert drawing.sweep("orbit plane", "beta") == approx(swept / 2)
    assert drawing.point("close-up", "exact") == approx(M1)
    box = drawing.curve("orbit plane", "box")
    assert (box.min(axis=0) < M1).all() and (M1 < box.max(axis=0)).all()
    assert f"{seconds / 60:.2f} min" in drawing.text
    assert f"{sg.shadow_time(**orbit, formula='paper') / 60:.2f} min" in drawing.text
    for angle, state in ((0.49 * swept, "eclipsed"), (-0.51 * swept, "sunlit")):
        assert state in Drawing(5, **orbit, orbit_angle_deg=angle).scene.alt


def test_figure_5_opens_with_the_papers_crossing_well_clear_of_the_true_one():
    drawing, r = Drawing(5), 1 + 700 / R
    x, y = drawing.point("close-up", "paper")
    seconds = sg.shadow_time(altitude_km=700, date_angle_deg=0, hour_angle_deg=60, formula="paper")
    assert 2 * np.arctan2(y, x) == approx(seconds * numeric.angular_rate(r * R, sg.EARTH.mu_km3_s2))
    assert np.hypot(x, y) == approx(r)
    paper, exact = (middle(drawing.pixels("close-up", name)) for name in ("paper", "exact"))
    assert np.hypot(*(paper - exact)) > 50


def test_figure_5_without_shadow_has_no_crossings_and_says_why():
    drawing = Drawing(5, altitude_km=2000, hour_angle_deg=90)
    assert not drawing.has("orbit plane", "M1")
    assert drawing.sweep("orbit plane", "orbit") == approx(360)
    assert "never enters the shadow" in drawing.text


@pytest.mark.parametrize(
    ("which", "settings"),
    [
        (2, {"date_angle_deg": 270}),
        (2, {"obliquity_deg": 0}),
        (4, {"hour_angle_deg": 0}),
        (5, {"hour_angle_deg": 0}),
    ],
)
def test_an_endless_ellipse_is_explained(which, settings):
    text = Drawing(which, **settings).text
    assert "∞" in text
    assert "strip" in text
    assert "to $" in text, "an arrow at the panel's edge points the way"


@pytest.mark.parametrize(("D", "nu"), [(0, 80), (70, 30), (200, 150)])
def test_in_space_the_orbit_meets_the_shadow_on_the_cylinder(D, nu):
    """Two views from different sides fix a point in space."""
    settings = {"altitude_km": 300, "date_angle_deg": D, "hour_angle_deg": nu}
    sights = []
    for view_deg in (80, 100):
        drawing = Drawing(5, **settings, view_deg=view_deg, orbit_angle_deg=0)
        view = drawing.scene.viewports["space"]
        sights.append((view.matrix.T, middle(drawing.pixels("space", "satellite")) - view.origin))
    matrices, pixels = zip(*sights, strict=True)
    deepest = np.linalg.lstsq(np.vstack(matrices), np.concatenate(pixels))[0]
    axis, r = np.append(direction(D), 0), 1 + 300 / R
    assert np.linalg.norm(deepest) == approx(r)
    assert deepest @ axis > 0
    vertex = deepest / r * traced_axis(D, sg.EARTH.obliquity_deg, nu)
    assert np.linalg.norm(np.cross(vertex, axis)) == approx(1)


def test_the_globe_hides_what_is_behind_it():
    view = Panel3D(
        Scene("wide", {}, {}),
        Box(0, 0, 400, 400),
        limits=(-4, -4, 4, 4),
        azimuth_deg=0,
        elevation_deg=0,
    )
    view.globe(Sky(0, 0.4))
    view.point((0, 2, 0), name="behind")
    view.point((0, -2, 0), name="in front")
    view.line([(-3, 2, 0), (3, 2, 0)], LINE, "passing")
    assert {"behind", "in front"} & {shape.name for shape in view.shapes} == {"in front"}
    solid, dashed = (shape for shape in view.shapes if shape.name == "passing")
    assert len(solid.polylines) == 2
    assert dashed.pen.dashes
    assert dashed.polylines[0][:, 0] == approx([150, 250], abs=3)


@pytest.mark.parametrize(
    ("plane", "body"), list(product(["fixed", "turning"], [sg.EARTH, sg.MARS]))
)
def test_overview(plane, body):
    tilt = {"obliquity_deg": body.obliquity_deg}
    of_plane = sg.fixed_plane_hour_angle_deg
    nu = of_plane(node_right_ascension_deg=170, date_angle_deg=40, **tilt)
    drawing = Drawing("overview", date_angle_deg=40, hour_angle_deg=nu, plane=plane, body=body)
    dates, minutes = drawing.curve("year", "T")[::4].T
    if plane == "fixed":
        nu = of_plane(node_right_ascension_deg=170, date_angle_deg=dates, **tilt)
    traced = raytrace.shadow_time(
        altitude_km=700, date_angle_deg=dates, hour_angle_deg=nu, body=body
    )
    assert minutes == approx(traced / 60, abs=1e-6)
    assert distance_to(drawing.curve("year", "T"), drawing.point("year", "now")) < 1e-6


@pytest.mark.parametrize("altitude", [100, 700, 35786])
def test_the_years_curve_drops_only_points_that_would_not_show(altitude):
    orbit = {"altitude_km": altitude, "hour_angle_deg": 70 if altitude < 1000 else 0}
    drawing, dates = Drawing("overview", **orbit, date_angle_deg=0), np.arange(361)
    of_plane = sg.fixed_plane_hour_angle_deg(node_right_ascension_deg=0, date_angle_deg=dates)
    orbit["hour_angle_deg"] += of_plane - of_plane[0]
    every_day = np.column_stack([dates, sg.shadow_time(**orbit, date_angle_deg=dates) / 60])
    drawn = drawing.pixels("year", "T")
    assert len(drawn) < len(every_day)
    assert (
        max(distance_to(drawn, at) for at in drawing.scene.viewports["year"].pixels(every_day))
        < 0.2
    )


@pytest.mark.parametrize("altitude", [200, 650, 20200])
def test_year(altitude):
    drawing = Drawing("year", altitude_km=altitude, node_right_ascension_deg=100, date_angle_deg=20)

    def minutes(D, nu):
        return sg.shadow_time(altitude_km=altitude, date_angle_deg=D, hour_angle_deg=nu) / 60

    D, nu = drawing.curve("map", "track").T
    true_nu = sg.fixed_plane_hour_angle_deg(node_right_ascension_deg=100, date_angle_deg=D)
    assert np.sin(np.radians(nu - true_nu)) == approx(0, abs=1e-4)
    assert (D.min(), D.max()) == approx((0, 360))
    assert drawing.point("year", "now") == approx([20, minutes(*drawing.point("map", "now"))])
    for level in (0, 20, 30):
        D, nu = drawing.curve("map", f"over {level}").T
        edge = (nu > 0.1) & (nu < 89.9)
        assert edge.any()
        assert (minutes(D[edge], nu[edge] - 0.05) > level).all()
        assert (minutes(D[edge], nu[edge] + 0.05) <= level).all()


def test_error():
    drawing = Drawing("error", altitude_km=400, date_angle_deg=0)
    for formula in ("exact", "paper", "misprint"):
        nu, minutes = drawing.curve("times", formula).T
        orbit = {"altitude_km": 400, "date_angle_deg": 0, "hour_angle_deg": nu}
        assert minutes * 60 == approx(sg.shadow_time(**orbit, formula=formula), abs=1e-3)
        errors = drawing.curve("errors", formula)[:, 1]
        assert errors == approx(minutes - sg.shadow_time(**orbit) / 60, abs=1e-4)
    assert "23.9 min too short, at ν = 71.7°" in drawing.scene.alt
    assert "within 0.001 s of the ray trace" in drawing.scene.alt


@pytest.mark.parametrize("altitude", [10, 400, 1200, 8000, 35786])
def test_the_error_figures_axes_hold_still_all_year_and_hold_the_curves(altitude):
    year = [Drawing("error", altitude_km=altitude, date_angle_deg=D) for D in (0, 55, 70, 90, 200)]
    for drawing, panel in product(year, ("times", "errors")):
        graph = drawing.scene.viewports[panel]
        assert graph.matrix == approx(year[0].scene.viewports[panel].matrix)
        for formula in ("paper", "misprint"):
            heights = drawing.curve(panel, formula)[:, 1]
            assert graph.bottom - 1e-6 <= heights.min() <= heights.max() <= graph.top + 1e-6


@pytest.mark.parametrize(
    ("altitude", "nu", "shown"), [(400, 75, 75), (35786, 5, 5), (35786, 70, 18)]
)
def test_the_error_figure_reads_each_curve_at_its_cursor(altitude, nu, shown):
    orbit = {"altitude_km": altitude, "date_angle_deg": 0, "hour_angle_deg": nu}
    drawing = Drawing("error", **orbit)
    for panel in ("times", "errors"):
        assert drawing.curve(panel, "cursor")[:, 0] == approx(shown)
    for formula, text, _ in drawing.scene.readouts[1:]:
        assert text.startswith(f"{sg.shadow_time(**orbit, formula=formula) / 60:.1f} min here")


@pytest.mark.parametrize("shadow", ["cylinder", "penumbra"])
def test_seasons_are_where_the_beta_angle_is_in_the_band(shadow):
    drawing = Drawing("seasons", altitude_km=1500, inclination_deg=52, shadow=shadow)
    (days, beta), (kept, minutes) = drawing.curve("beta", "beta").T, drawing.curve("year", "T").T
    in_band = abs(beta) < drawing.curve("beta", "band")[:, 1].max()
    assert 0 < in_band.mean() < 1
    assert (in_band == (np.interp(days, kept, minutes) > 1e-6)).all()
    _, on_beta, on_minutes = np.intersect1d(days.round(6), kept.round(6), return_indices=True)
    expected = sg.circular_shadow_time(altitude_km=1500, beta_deg=beta[on_beta], shadow=shadow)
    assert len(expected) > 180
    assert minutes[on_minutes] == approx(expected / 60, abs=1e-6)


def test_seasons_are_listed_by_date():
    assert "9 May to 3 Aug" in Drawing("seasons").text
    assert (
        "1 Jan to 31 Dec (all year)" in Drawing("seasons", altitude_km=400, inclination_deg=0).text
    )


@pytest.mark.parametrize("which", [1, 2, 3, 4, 5])
def test_the_papers_figures_carry_their_numbers(which):
    assert f"Figure {which}" in Drawing(which).text


def test_figure_2_says_which_way_the_sunlight_goes():
    assert "points into the page" in Drawing(2, date_angle_deg=90).text
    assert "points out of the page" in Drawing(2, date_angle_deg=270).text
    in_june = Drawing(2, date_angle_deg=160)
    assert in_june.curve("solstice plane", "shadow")[:, 0].max() == approx(0)
    ray, axis = (in_june.pixels("space", name) for name in ("sunlight", "shadow axis"))
    assert (ray[-1] - ray[0]) @ (axis[0] - in_june.scene.viewports["space"].origin) > 0


@pytest.mark.parametrize("D", [0, 60, 140, 215, 310])
@pytest.mark.parametrize("phi", [0, 50, -120])
def test_tube(D, phi):
    drawing, tilt = Drawing("tube", date_angle_deg=D, phi_deg=phi), sg.EARTH.obliquity_deg
    k, up = np.append(direction(D), 0), np.array([0, 0, 1])
    pole = np.insert(direction(90 - tilt), 1, 0)

    def in_space(name):
        """Slide a point of the end-on view along the tube, until it is in the equator."""
        outward = drawing.point("end-on", name) @ [np.cross(up, k), up]
        return outward - k * (outward @ pole) / (k @ pole)

    assert drawing.point("end-on", "X") == approx(direction(90 - phi))
    assert drawing.point("end-on", "A") == approx([0, 1])
    assert drawing.sweep("end-on", "phi") == approx(-phi)
    names = ("X", "A", "vertex")
    solid = np.array([in_space(name) for name in names])
    flat = np.array([drawing.point("equator", name) for name in names])
    assert flat @ flat.T == approx(solid @ solid.T), "true lengths and true angles"
    assert np.sign(flat[:, 0]) == approx(np.sign(solid @ k)), "night is on the right"
    assert np.hypot(*flat[2]) == approx(traced_axis(D, tilt))
    assert f"OX is {np.linalg.norm(solid[0]):.3f} R" in drawing.scene.alt
    theta = np.degrees(np.arccos(abs(solid[0] @ k) / np.linalg.norm(solid[0])))
    assert abs(drawing.sweep("triangle", "theta")) == approx(theta)
    assert drawing.point("triangle", "X") == approx([solid[0] @ k, 1])
    assert f"$θ$ = {round(theta, 1):g}°" in drawing.text


def test_the_tube_has_no_vertex_at_an_equinox():
    drawing = Drawing("tube", date_angle_deg=90)
    assert not drawing.has("end-on", "vertex")
    assert "OX is infinite" in drawing.scene.alt


@pytest.mark.parametrize("beta_sun", [22, 45, 80])
def test_slant(beta_sun):
    drawing, k = Drawing("slant", beta_deg=beta_sun), direction(-beta_sun)
    assert drawing.curve("edge-on", "k")[-1] == approx(k)
    assert drawing.curve("edge-on", "n")[-1] == approx([0, 1])
    assert drawing.sweep("edge-on", "dip") == approx(-beta_sun)
    assert drawing.curve("edge-on", "elevation")[-1] / 1.15 == approx(-k)
    centre, foot, vertex = drawing.curve("edge-on", "legs")
    assert (foot - centre) @ (vertex - foot) == approx(0, abs=1e-9)
    assert np.hypot(*(vertex - foot)) == approx(1)
    assert distance_to(drawing.curve("edge-on", "shadow"), vertex) < 1e-9, "on the wall"
    assert vertex == approx([traced_axis(90, 23.44, beta_sun), 0])
    assert drawing.point("face-on", "vertex") == approx(vertex)
    x, y = drawing.curve("face-on", "ellipse").T
    assert x**2 + y**2 - (x * k[0]) ** 2 == approx(1), "the shadow test"


def test_slant_takes_the_letters_of_the_equator():
    text = Drawing("slant", plane="equator").text
    assert all(letter in text for letter in ("$δ$", "$a$", "$*p$"))
    assert not any(letter in text for letter in ("β", "a_i", "$*n$"))


@pytest.mark.parametrize(("i", "nu", "u"), [(45, 70, 70), (98, 100, 20), (20, 350, 15)])
def test_inclined(i, nu, u):
    settings = {"inclination_deg": i, "hour_angle_deg": nu, "past_node_deg": u}
    drawings = [Drawing("inclined", **settings, view_deg=view_deg) for view_deg in (70, 100)]
    views = [drawing.scene.viewports["space"] for drawing in drawings]

    def in_space(name):
        seen = [
            middle(d.pixels("space", name)) - v.origin for d, v in zip(drawings, views, strict=True)
        ]
        place = np.linalg.lstsq(np.vstack([v.matrix.T for v in views]), np.concatenate(seen))[0]
        return place / np.linalg.norm(place)

    node, satellite = in_space("node"), in_space("satellite")
    normal = np.cross(node, satellite) / direction(u)[1]
    for drawing, view in zip(drawings, views, strict=True):
        arrow = drawing.pixels("space", "n") - view.origin
        tip, way = max(arrow, key=np.linalg.norm), normal @ view.matrix
        assert tip / np.hypot(*tip) == approx(way / np.hypot(*way)), "anticlockwise about n"
    assert node == approx(np.append(direction(nu), 0))
    assert normal[2] == approx(direction(i)[0])
    assert node @ satellite == approx(direction(u)[0])
    assert satellite[2] > 0, "the node is the ascending one"
    assert -normal[0] == approx(numeric.sin_beta_sun(*np.radians([90, nu, i])))
    dark = satellite[0] > 0 and 2.5 * np.hypot(*satellite[1:]) < 1
    assert ("eclipsed" in drawings[0].scene.alt) == dark
    assert drawings[0].sweep("edge-on", "i") == approx(i)
    assert drawings[0].sweep("edge-on", "lean") == approx(i)


@pytest.mark.parametrize(("shadow", "side"), [("penumbra", 1), ("umbra", -1)])
@pytest.mark.parametrize(("sun", "r"), [(2.4, 2.6), (1, 1.5), (3, 3.5)])
def test_cones(shadow, side, sun, r):
    drawing = Drawing("cones", sun_radius=sun, orbit_radius=r, shadow=shadow)
    tail, tip = drawing.curve("cones", "m")
    m, centre = tip - tail, drawing.curve("cones", "d")[-1]
    assert np.hypot(*m) == approx(1)
    assert np.hypot(*(drawing.curve("cones", "Sun") - centre).T) == approx(sun)
    assert drawing.curve("cones", "edge") @ m == approx(1), "the edge grazes the Earth"
    assert drawing.curve("cones", shadow)[:2] @ m == approx(1), "and bounds its shading"
    assert drawing.point("cones", "graze") == approx(centre - side * sun * m), "and grazes the Sun"
    assert centre @ m == approx(1 + side * sun)
    assert drawing.point("cones", "foot") @ m == approx(0, abs=1e-9)
    satellite = drawing.point("orbit", "satellite")
    assert satellite @ m == approx(1)
    assert satellite == approx(r * direction(drawing.sweep("orbit", "theta")))
    flare = drawing.curve("orbit", "f")[-1] - satellite
    assert flare @ m == approx(0, abs=1e-9)
    assert "not to scale" in drawing.text


@pytest.mark.parametrize(("altitude", "is_eclipsed"), [(700, True), (40_000, False)])
def test_figure_5_names_a_crossing_only_if_there_is_one(altitude, is_eclipsed):
    assert ("exact $M_1$" in Drawing(5, altitude_km=altitude).text) == is_eclipsed
