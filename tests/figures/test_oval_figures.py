"""Lesson 10's two figures, read back off the page and held to areas and to the ray trace."""

import numpy as np
import pytest
from pytest import approx

import shadowgeom as sg
from tests.figures.drawing import Drawing, scene_of

R, MU = sg.EARTH.radius_km, sg.EARTH.mu_km3_s2


def area(outline):
    x, y = outline.T
    return np.sum(x * np.roll(y, -1) - y * np.roll(x, -1)) / 2


@pytest.mark.parametrize(
    ("w", "beta", "apogee"), [(40, 0, 35786), (180, 0, 60000), (120, 10, 35786), (300, 35, 4000)]
)
def test_the_dark_arc_ends_on_the_shadows_edge_and_sweeps_the_night(w, beta, apogee):
    settings = {"perigee_angle_deg": w, "beta_deg": beta, "apogee_altitude_km": apogee}
    points = Drawing("oval", **settings).curve
    near, far = 1 + 250 / R, 1 + apogee / R
    way = np.array([np.cos(np.radians(w)), np.sin(np.radians(w))])
    assert points("orbit plane", "perigee")[:-1].mean(axis=0) == approx(near * way)

    dark = points("orbit plane", "arc in shadow")
    path = np.vstack([dark, points("orbit plane", "orbit")])
    other_focus = (near - far) * way
    assert np.hypot(*path.T) + np.hypot(*(path - other_focus).T) == approx(near + far)
    x, y = dark[[0, -1]].T
    assert np.hypot(x * np.sin(np.radians(beta)), y) == approx(1)

    traced = sg.raytrace.elliptical_shadow_time(perigee_altitude_km=250, **settings)
    areal_rate = np.sqrt(MU / R**3 * 2 * near * far / (near + far)) / 2
    assert area(np.vstack([(0, 0), dark])) / areal_rate == approx(traced, rel=2e-3)
    assert points("nights", "T")[-1] == approx([w, traced / 60])
    assert points("nights", "T")[:, 0].max() == approx(w), "the rest is for the reader to predict"

    tail, tip = points("orbit plane", "flight")
    assert area(np.array([(0, 0), tail, tip])) > 0


def test_an_orbit_beyond_the_ellipse_has_no_dark_arc():
    drawing = Drawing("oval", perigee_angle_deg=180, beta_deg=10)
    assert not drawing.has("orbit plane", "arc in shadow")


def test_no_tick_touches_the_name_of_the_perigee():
    for w in range(0, 360, 20):
        view = scene_of("oval", perigee_angle_deg=w).viewports["orbit plane"]
        (ticks,) = (np.array(shape.polylines) for shape in view.shapes if shape.name == "ticks")
        (box,) = (each.label.box for each in view.label_requests if each.label.text == "perigee")
        points = np.linspace(ticks[:, 0], ticks[:, 1], 12)
        assert not ((points > box[:2]) & (points < box[2:])).all(axis=-1).any(), w


def test_the_ticks_are_fifteen_minutes_apart():
    ends = Drawing("oval", perigee_angle_deg=0).curve("orbit plane", "ticks")
    ticks = ends.reshape(-1, 2, 2).mean(axis=1)
    near, far = 1 + 250 / R, 1 + 35786 / R
    latus, e = 2 * near * far / (near + far), (far - near) / (far + near)
    angles = np.unwrap(np.arctan2(ticks[:, 1], ticks[:, 0]))
    between = np.linspace(angles[:-1], angles[1:], 400)
    twice_area = np.trapezoid((latus / (1 + e * np.cos(between))) ** 2, between, axis=0)
    assert len(ticks) == 43
    assert twice_area / np.sqrt(MU / R**3 * latus) == approx(900, abs=1)


@pytest.mark.parametrize(("E", "e"), [(60, 0.6), (150, 0.9), (20, 0.2)])
def test_the_swept_area_is_a_sector_less_a_triangle(E, e):
    points = Drawing("swept", eccentric_anomaly_deg=E, eccentricity=e).curve
    on_circle = area(points("circle", "swept"))
    assert on_circle + area(points("circle", "triangle")) == approx(np.radians(E) / 2, rel=2e-3)

    focus, satellite = points("orbit", "radius")
    x, y = satellite - focus
    assert np.hypot(x, y) == approx(sg.numeric.oval_radius(1, e, np.arctan2(y, x)))
    share = area(points("orbit", "swept")) / (np.pi * points("orbit", "b")[1, 1])
    assert share == approx(on_circle / np.pi)
    seconds = sg.numeric.time_from_perigee(1, e, np.arctan2(y, x), 1)
    assert share == approx(seconds / (2 * np.pi), rel=2e-3)
