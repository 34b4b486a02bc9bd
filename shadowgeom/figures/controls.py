"""The sliders and dropdowns that several figures share."""

from lessonkit.drawing.controls import Dropdown, Slider, between

from .. import inputs
from ..bodies import EARTH, MARS, require_body

DATE = Slider("date_angle_deg", "date angle $D$ (°)", 30, 0, 360, period=360, play_label="the year")
OBLIQUITY = Slider(
    "obliquity_deg", "obliquity $ε$ (°)", EARTH.obliquity_deg, 0, 60, 0.2, check=between(0, 90)
)
HOUR_ANGLE = Slider("hour_angle_deg", "hour angle $ν$ (°)", 45, 0, 90, period=180)
INCLINATION = Slider("inclination_deg", "inclination $i$ (°)", 90, 0, 180, check=between(0, 180))
ALTITUDE = Slider(
    "altitude_km",
    "altitude (km)",
    700,
    100,
    40_000,
    stops=(
        *range(100, 1000, 25),
        *range(1000, 3000, 100),
        *range(3000, 10_000, 500),
        *range(10_000, 40_001, 1000),
        20_200,  # GPS
        35_786,  # geostationary
    ),
    check=lambda _, km: inputs.altitude(km),
)
VIEW = Slider("view_deg", "turn the view (°)", 24, -180, 180, 2, period=360)
SATELLITE = Slider(
    "orbit_angle_deg", "satellite's place (°)", 140, -180, 180, 2, period=360, play_label="the pass"
)
PLANET = Dropdown("body", "planet", {"Earth": EARTH, "Mars": MARS}, check=require_body)
