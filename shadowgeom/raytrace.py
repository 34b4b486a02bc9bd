"""An independent check of the formulas: find the shadow numerically, from 3-D vectors alone.

This module uses none of the course's equations. The z axis is the planet's polar axis.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from . import inputs
from .bodies import AU_KM, EARTH, SUN_RADIUS_KM, Body, require_body
from .inputs import Array, Floats, Shadow

__all__ = ["ellipse_axes", "elliptical_shadow_time", "shadow_time"]

_NORTH = np.array([0.0, 0.0, 1.0])
_SAMPLES = 24
_MAX_RADII = 1e12  # planet radii; an ellipse longer than this counts as infinite


def shadow_time(
    *,
    altitude_km: ArrayLike,
    date_angle_deg: ArrayLike,
    hour_angle_deg: ArrayLike,
    body: Body = EARTH,
) -> Floats:
    """Compute `sg.shadow_time` without its formulas, by tracing rays from the orbit to the Sun."""
    altitude = inputs.altitude(altitude_km)
    D = inputs.radians("date_angle_deg", date_angle_deg)
    nu = inputs.radians("hour_angle_deg", hour_angle_deg)
    shape = inputs.common_shape(altitude_km=altitude, date_angle_deg=D, hour_angle_deg=nu)
    radius = require_body(body).radius_km + altitude
    light = _light_direction(body, D)
    node = _node(light, nu)

    def clearance(angle: Array) -> Array:
        """Return the height at which the ray to the Sun clears the ground; negative in shadow."""
        satellite = radius[..., None] * _direction(node, _NORTH, angle)
        return _distance_to_ray(satellite, light) - body.radius_km

    deepest = _argmin_angle(clearance, shape)
    arc = _bisect(clearance, deepest, deepest + np.pi) - _bisect(
        clearance, deepest, deepest - np.pi
    )
    speed = np.sqrt(body.mu_km3_s2 / radius)
    return inputs.float_or_array(np.where(clearance(deepest) < 0, arc * radius / speed, 0.0))


def elliptical_shadow_time(
    *,
    perigee_altitude_km: ArrayLike,
    apogee_altitude_km: ArrayLike,
    beta_deg: ArrayLike,
    perigee_angle_deg: ArrayLike,
    shadow: Shadow = "cylinder",
    body: Body = EARTH,
) -> Floats:
    """Compute `sg.elliptical_shadow_time` by searching for where the planet hides the Sun."""
    R = require_body(body).radius_km
    inputs.choice("shadow", shadow, inputs.SHADOWS)
    orbit = perigee_altitude_km, apogee_altitude_km, beta_deg, perigee_angle_deg
    low, high, beta_sun, w = np.broadcast_arrays(*inputs.elliptical_orbit(*orbit, R))
    midnight, dawn = np.eye(3)[:2]
    to_sun = _direction(-midnight, _NORTH, beta_sun)
    to_perigee = _rotate(midnight, _NORTH, w)
    near, far = R + low, R + high
    centre = ((near - far) / 2)[..., None] * to_perigee
    major = ((near + far) / 2)[..., None] * to_perigee
    minor = np.sqrt(near * far)[..., None] * _rotate(dawn, _NORTH, w)

    def clearance(phase: Array) -> Array:
        """Return the angle by which the Sun clears the planet's limb; negative in shadow."""
        satellite = centre + _direction(major, minor, phase)
        limb = np.arcsin(np.minimum(R / _length(satellite), 1))
        if shadow == "cylinder":
            return np.asarray(_angle(to_sun, -satellite) - limb)
        sun = body.sun_distance_au * AU_KM * to_sun - satellite
        disc = np.arcsin(SUN_RADIUS_KM / _length(sun))
        return np.asarray(_angle(sun, -satellite) - limb + (disc if shadow == "umbra" else -disc))

    deepest, brightest = _extremes(clearance, w.shape)
    entry = _bisect(clearance, deepest, deepest - (deepest - brightest) % (2 * np.pi))
    leaving = _bisect(clearance, deepest, deepest + (brightest - deepest) % (2 * np.pi))

    # Integrate distance over speed along the path. The speed comes from the vis-viva equation.
    nodes, weights = np.polynomial.legendre.leggauss(_SAMPLES)
    phases = entry + np.multiply.outer((nodes + 1) / 2, leaving - entry)
    distance = _length(centre + _direction(major, minor, phases))
    speed = np.sqrt(2 * body.mu_km3_s2 * (1 / distance - 1 / (near + far)))
    seconds_per_radian = _length(_direction(minor, -major, phases)) / speed
    seconds = np.tensordot(weights, seconds_per_radian, 1) * (leaving - entry) / 2
    return inputs.float_or_array(np.where(clearance(deepest) < 0, seconds, 0.0))


def ellipse_axes(
    *, date_angle_deg: ArrayLike, hour_angle_deg: ArrayLike | None = None, body: Body = EARTH
) -> tuple[Floats, Floats]:
    """Return the semi-major and semi-minor axes, in km, of the shadow's ellipse in a plane.

    The plane is the orbit's, or the equator if `hour_angle_deg` is left out.
    """
    D = inputs.radians("date_angle_deg", date_angle_deg)
    nu = inputs.radians("hour_angle_deg", 0 if hour_angle_deg is None else hour_angle_deg)
    shape = inputs.common_shape(date_angle_deg=D, hour_angle_deg=nu)
    light = _light_direction(require_body(body), D)
    node = _node(light, nu)
    across = np.cross(_NORTH, node) if hour_angle_deg is None else _NORTH

    def edge_distance(angle: Array) -> Array:
        """Return the distance to the shadow's edge in planet radii, by bisecting its logarithm."""
        ray = _direction(node, across, angle)
        log_length = _bisect(
            lambda x: _distance_to_ray(np.exp(x)[..., None] * ray, light) - 1,
            np.full(shape, -1.0),
            np.full(shape, np.log(10 * _MAX_RADII)),
        )
        return np.exp(log_length)

    longest = edge_distance(_argmin_angle(lambda angle: -edge_distance(angle), shape))
    shortest = edge_distance(_argmin_angle(edge_distance, shape))
    longest = np.where(longest > _MAX_RADII, np.inf, longest)
    R = body.radius_km
    return inputs.float_or_array(R * longest), inputs.float_or_array(R * shortest)


def _rotate(vector: Array, axis: Array, angle: ArrayLike) -> Array:
    """Rodrigues' rotation of `vector` about the unit vector `axis`."""
    along = axis * np.vecdot(vector, axis)[..., None]
    rotated: Array = along + _direction(vector - along, np.cross(axis, vector), np.asarray(angle))
    return rotated


def _direction(first: Array, second: Array, angle: Array) -> Array:
    return np.cos(angle)[..., None] * first + np.sin(angle)[..., None] * second


def _light_direction(body: Body, D: Array) -> Array:
    """Return the unit vector along which sunlight travels, at the date angle D."""
    equinox, solstice = np.array([1.0, 0.0, 0.0]), np.array([0.0, 1.0, 0.0])
    return _rotate(_rotate(solstice, _NORTH, D), equinox, np.radians(body.obliquity_deg))


def _node(light: Array, nu: Array) -> Array:
    midnight = np.arctan2(light[..., 1], light[..., 0])
    return _rotate(np.array([1.0, 0.0, 0.0]), _NORTH, midnight + nu)


def _distance_to_ray(point: Array, light: Array) -> Array:
    """Return the distance from `point` to the half-line from the origin along `light`."""
    behind = np.maximum(np.vecdot(point, light), 0)
    return _length(point - behind[..., None] * light)


def _length(vector: Array) -> Array:
    return np.asarray(np.sqrt(np.vecdot(vector, vector)))


def _angle(first: Array, second: Array) -> Array:
    return np.asarray(np.arctan2(_length(np.cross(first, second)), np.vecdot(first, second)))


def _bisect(function: Callable[[Array], Array], inside: Array, outside: Array) -> Array:
    """Return a root of `function`, which is negative at `inside` and not at `outside`."""
    for _ in range(52):
        middle = (inside + outside) / 2
        negative = function(middle) < 0
        inside, outside = np.where(negative, middle, inside), np.where(negative, outside, middle)
    return (inside + outside) / 2


def _argmin_angle(function: Callable[[Array], Array], shape: tuple[int, ...]) -> Array:
    """Return the angle that minimises `function`, by sampling ever closer to the best so far."""
    best, spacing = np.zeros(shape), 2 * np.pi / _SAMPLES
    offsets = np.arange(_SAMPLES, dtype=float)
    while spacing > 1e-14:
        trials = best + spacing * offsets.reshape(-1, *[1] * len(shape))
        best = best + spacing * offsets[np.argmin(function(trials), axis=0)]
        offsets, spacing = np.array([0.0, -1, 1, -2, 2, -3, 3]), spacing / 4
    return best


def _extremes(function: Callable[[Array], Array], shape: tuple[int, ...]) -> tuple[Array, Array]:
    """Return the angles of the minimum and (roughly) the maximum of a function with 1 or 2 dips."""
    # A very eccentric orbit turns fastest near its perigee, at phase 0, so sample densely there.
    phases = np.pi * np.linspace(-1, 1, 8 * _SAMPLES, endpoint=False) ** 3
    values = function(phases.reshape(-1, *[1] * len(shape)))
    dips = (values <= np.roll(values, 1, axis=0)) & (values <= np.roll(values, -1, axis=0))
    indices = np.argsort(np.where(dips, values, np.inf), axis=0)[:2]
    wrapped = np.concatenate([phases[-1:] - 2 * np.pi, phases, [np.pi]])
    left, right = wrapped[indices], wrapped[indices + 2]
    for _ in range(70):
        third = (right - left) / 3
        falling = function(left + third) > function(right - third)
        left, right = np.where(falling, left + third, left), np.where(falling, right, right - third)
    first, second = function(left)
    return np.where(first <= second, *left), phases[np.argmax(values, axis=0)]
