"""The four small figures of lessons 01 to 03, read back off the page."""

import numpy as np
import pytest
from pytest import approx

import shadowgeom as sg
from shadowgeom.inputs.shipped import course_folder
from tests.figures.drawing import Drawing

TILT = np.radians(sg.EARTH.obliquity_deg)


def length(drawing, panel, name):
    start, end = drawing.curve(panel, name)
    return np.linalg.norm(end - start)


def heading_deg(drawing, panel, name):
    x, y = drawing.curve(panel, name)[-1]
    return np.degrees(np.arctan2(y, x)) % 360


@pytest.mark.parametrize(
    ("angle", "radius", "state"),
    [(38, 2.4, "sunlit"), (-20, 2.4, "eclipsed"), (170, 2, "sunlit"), (60, 1.1, "eclipsed")],
)
def test_shadow_test(angle, radius, state):
    drawing = Drawing("shadow_test", point_angle_deg=angle, point_radius=radius)
    X = radius * np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
    assert drawing.point("side", "X") == approx(X)
    assert drawing.curve("side", "along") == approx(np.array([(0, 0), (X[0], 0)]))
    assert drawing.curve("side", "across") == approx(np.array([(X[0], 0), X]))
    assert np.linalg.norm(drawing.point("end-on", "X")) == approx(abs(X[1]))
    low, high = np.sort(drawing.curve("side", "shadow"), axis=0)[[0, -1]]
    assert bool(np.all((low < X) & (X < high))) == (state == "eclipsed")
    assert drawing.scene.remark.endswith(f"{state}.")


@pytest.mark.parametrize(("D", "longitude"), [(150, 60), (30, 300), (275, 185)])
def test_longitude(D, longitude):
    drawing = Drawing("longitude", date_angle_deg=D)
    assert drawing.sweep("ecliptic", "D") == approx(D)
    assert drawing.sweep("ecliptic", "lambda") == approx(longitude)
    assert heading_deg(drawing, "ecliptic", "D") == approx(heading_deg(drawing, "ecliptic", "axis"))
    sun = heading_deg(drawing, "ecliptic", "to the Sun")
    assert sun == approx((D + 180) % 360)
    assert sun == approx(heading_deg(drawing, "ecliptic", "lambda"))
    assert sun == approx((heading_deg(drawing, "ecliptic", "gamma") + longitude) % 360)
    assert drawing.point("ruler", "today") == approx([D, 0], abs=1e-9)


@pytest.mark.parametrize("D", [0, 35, 50])
def test_diameter(D):
    drawing = Drawing("diameter", date_angle_deg=D)
    (x, z), (same_x, y) = drawing.point("side", "A"), drawing.point("above", "A")
    A, k = np.array([x, y, z]), np.array([np.cos(np.radians(D)), np.sin(np.radians(D)), 0])
    assert (same_x, z) == approx((x, 1))
    assert A @ [np.sin(TILT), 0, np.cos(TILT)] == approx(0, abs=1e-9)  # in the equator
    assert A @ A - (A @ k) ** 2 == approx(1)  # on the wall
    assert length(drawing, "side", "level") == approx(length(drawing, "above", "level"))
    assert length(drawing, "above", "hypotenuse") == approx(length(drawing, "square-on", "level"))
    assert length(drawing, "square-on", "upright") == approx(2)
    assert length(drawing, "square-on", "hypotenuse") == approx(2 * np.linalg.norm(A))


def test_declination_is_skyfields():
    table = course_folder("notebooks") / "data" / "sun_declination.csv"
    for date, declination in np.loadtxt(table, str, delimiter=",", skiprows=1):
        drawing = Drawing("declination", date_angle_deg=sg.date_angle_deg(str(date)))
        delta = approx(float(declination), abs=0.01)
        assert -drawing.sweep("POK", "delta") == delta
        assert -drawing.sweep("POK", "opposite") == delta
        assert -drawing.sweep("POK", "alpha") - 90 == delta
        assert 180 - heading_deg(drawing, "POK", "to the Sun") == delta
        assert heading_deg(drawing, "POK", "alpha") == approx(heading_deg(drawing, "POK", "k"))
