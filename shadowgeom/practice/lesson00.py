"""Exercises of lesson 00: a first try of the checker."""

from lessonkit.checking import Exercise, MultipleChoice, Number

from ..polar import shadow_time

EXERCISES = [
    Exercise(
        label="0.1",
        kind="Compute",
        question="""
            How many **minutes** of shadow does a satellite 900 km up get on each turn, at a
            date angle of 90° and an hour angle of 55°? Use `sg.shadow_time`.""",
        answer=Number(
            shadow_time(altitude_km=900, date_angle_deg=90, hour_angle_deg=55) / 60,
            "minutes",
            {
                shadow_time(altitude_km=700, date_angle_deg=90, hour_angle_deg=55) / 60: (
                    "Your altitude is still 700 km. Change all three numbers."
                ),
                shadow_time(altitude_km=900, date_angle_deg=0, hour_angle_deg=55) / 60: (
                    "Your date angle is still 0°. Change all three numbers."
                ),
                0: "No night at all? See whether the two angles have changed places.",
            },
        ),
        hints=[
            "Copy the call under “The answer in one line”, and change its three numbers.",
            "`sg.shadow_time` gives seconds.",
        ],
        solution="""
            def answer():
                night = sg.shadow_time(altitude_km=900, date_angle_deg=90, hour_angle_deg=55)
                return night / 60""",
        why="A check on its size: the whole turn takes about 103 minutes, and under half is dark.",
    ),
    Exercise(
        label="0.2",
        kind="Predict",
        question="""
            Imagine a polar orbit that skims the ground, and runs straight through the middle of
            the shadow. How much of each turn is dark?

            **(a)** A quarter. **(b)** Half. **(c)** All of it.""",
        answer=MultipleChoice(
            "b",
            {
                "a": "The orbit hugs the ground. How much of the ground is in night at one time?",
                "c": "The tube of shadow lies only behind the Earth, not in front of it.",
            },
        ),
        hints=["At ground level, being in the Earth's shadow is simply called night."],
        solution='answer = "b"',
        why="""
            Half of the globe is in night, so half of this orbit is too. Every higher orbit has
            a smaller share in the dark. Limits like this one will test our formulas.""",
    ),
]
