"""What the kernel sends to the page."""

import gzip
import json
from itertools import count
from unittest.mock import patch

import pytest
from pytest import approx

import shadowgeom as sg
from lessonkit.drawing.output.frame import to_frame
from lessonkit.widget.frames import encode_frames
from lessonkit.widget.spec import build_spec
from lessonkit.widget.view import FigureView
from shadowgeom.figures.catalogue import FIGURES
from shadowgeom.figures.style import PALETTE

OVERVIEW = FIGURES["overview"]


def decode(data):
    encoded = json.loads(gzip.decompress(data))
    assert len(set(encoded["elements"])) == len(encoded["elements"])
    return [
        {**f, "elements": [encoded["elements"][i] for i in f["uses"]]} for f in encoded["frames"]
    ]


@pytest.fixture
def request_frames(monkeypatch):
    """A function that requests frames from a figure's widget, as the browser does."""
    view = FigureView(FIGURES[1], FIGURES[1].resolve_settings({}), PALETTE, "", on_change=print)
    live, responses = view._channel, []
    monkeypatch.setattr(live, "send", lambda *response: responses.append(response))

    def send(name, values):
        content = {"settings": live.settings, "name": name, "values": values, "layout": "narrow"}
        live._handle_custom_msg({"id": 7, **content}, [])
        return responses.pop()

    return send


def test_encoded_frames_decode_to_the_frames_drawn_singly():
    start = OVERVIEW.resolve_settings({})
    frames = decode(encode_frames(OVERVIEW, start, "altitude_km", [40_000, 100, 900], "narrow"))
    for sent, km in zip(frames, [40_000, 100, 900], strict=True):
        alone = to_frame(OVERVIEW.build_scene("narrow", **{**start, "altitude_km": km}))
        assert {key: sent[key] for key in alone} == json.loads(json.dumps(alone))


def test_each_frame_carries_its_linked_settings():
    start = OVERVIEW.resolve_settings(OVERVIEW.presets["Gravity Probe B"])
    (sent,) = decode(encode_frames(OVERVIEW, start, "date_angle_deg", [130], "wide"))
    nu = sg.fixed_plane_hour_angle_deg(node_right_ascension_deg=343.26, date_angle_deg=130) % 180
    assert sent["settings"]["hour_angle_deg"] == approx(nu)
    assert sent["settings"]["body"] == "Earth"


def test_a_response_stops_when_its_time_is_up(request_frames, monkeypatch):
    clock = count(step=0.03)
    monkeypatch.setattr("lessonkit.widget.view.perf_counter", lambda: next(clock))
    content, (data,) = request_frames("date_angle_deg", list(range(360, 0, -1)))
    assert content == {"id": 7}
    assert [f["settings"]["date_angle_deg"] for f in decode(data)] == [360, 359, 358]


def test_a_value_that_cannot_be_drawn_gets_an_error_response(request_frames):
    (content,) = request_frames("obliquity_deg", [100])
    assert "from 0 to 90" in content["error"]


def test_a_figure_that_raises_gets_an_error_response_and_the_next_is_drawn(request_frames):
    with patch("lessonkit.widget.frames.to_frame", side_effect=ArithmeticError("a < b")):
        (content,) = request_frames("date_angle_deg", [13])
    assert content["error"] == "This figure could not be drawn. ArithmeticError: a < b"
    assert request_frames("date_angle_deg", [14])[0] == {"id": 7}


def test_sliders_extend_to_include_their_start():
    start = FIGURES[5].resolve_settings({"altitude_km": 50_123, "obliquity_deg": 75.1})
    values = {c["name"]: c["values"] for c in build_spec(FIGURES[5], start)["controls"]}
    assert values["altitude_km"][-2:] == [40_000, 50_123]
    assert values["obliquity_deg"][-2:] == [75, 75.2]


def test_frames_drawn_in_advance_offer_only_their_own_values():
    spec = build_spec(OVERVIEW, OVERVIEW.resolve_settings({}), {"date_angle_deg": [0, 180, 360]})
    (slider,) = spec["controls"]
    assert (slider["values"], slider["snaps"]) == ([0, 180, 360], True)
    assert all(preset.keys() == spec["settings"].keys() for _, preset in spec["presets"])
