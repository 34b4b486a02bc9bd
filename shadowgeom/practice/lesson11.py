"""Exercises of lesson 11: power and temperature."""

import sympy as sp

from lessonkit.checking import Exercise, Expression, Function, MultipleChoice, Number

from ..inputs import Floats

_H, _K, _THETA_0 = sp.symbols("H K Theta_0", positive=True)


def _rated_w(
    load_w: Floats, dark_share: Floats, years: Floats, *, losses: float = 1, ageing: float = 1
) -> Floats:
    needed_w = load_w * (1 + dark_share / (losses * 0.9**2 * (1 - dark_share)))
    return needed_w / ((ageing * 0.97) ** years * 0.967)


def _equilibrium_k(power_w: float) -> float:
    return float((power_w / (0.14 * 0.85 * 5.670e-8)) ** 0.25)


EXERCISES = [
    Exercise(
        label="11.1",
        kind="Compute",
        question="""
            Another team launches north from a pad on the equator at 120° **east**, and wants its
            ascending node at 06:00 local time. At what hour of the day, UTC, must it launch? Give
            a number from 0 to 24.""",
        answer=Number(
            22,
            "hours",
            {
                14: "East of Greenwich the local time is ahead of UTC, so UTC is behind it.",
                -2: "That is the right moment. Add 24 to name it on the day before.",
                8: "That is the pad's lead on UTC. Take it from the local time.",
            },
        ),
        hints=["The pad's clock is 120/15 hours ahead of UTC."],
        solution="""
            def answer():
                return (6 - 120 / 15) % 24""",
        why="""
            Each four minutes of delay turns the plane by a degree, so a launch to such an orbit
            must leave on time or wait a day.""",
    ),
    Exercise(
        label="11.2",
        kind="Find the flaw",
        question="""
            A team-mate argues in three sentences. Which is the first wrong one?

            **(a)** Over the fifth year, the 13 W panels offer more energy than the nights take.
            **(b)** So the good months' surplus will be there to draw on in the bad ones.
            **(c)** So the battery cannot go flat.""",
        answer=MultipleChoice(
            "b",
            {
                "a": "That one is true: for most of the year there is power to spare.",
                "c": "That would follow, if the sentence before it were true.",
            },
        ),
        hints=["Where would the surplus be kept?"],
        solution='answer = "b"',
        why="""
            The battery holds less than four hours of the load. Once it is full the surplus is lost,
            so the books must balance on nearly every turn.""",
    ),
    Exercise(
        label="11.3",
        kind="Write a function",
        question=r"""
            Write the rule that would have saved us. Give the least rating of the panels at launch,
            in **watts**, that still breaks even after `years` of losing 3% a year. To be safe,
            take the Sun at its farthest, when its light is 0.967 of the average. `dark_share` is
            $T$ over the period on the worst turn, from 0 to 0.45, and $\eta = 0.9$.""",
        answer=Function(
            "rated_w(load_w, dark_share, years)",
            _rated_w,
            [(8, 0.3, 5), (20, 0.37, 2), (500, 0.05, 15)],
            {"With no night and no ageing, only the Sun's distance counts.": (8, 0, 0)},
            {
                (lambda load, share, years: _rated_w(load, share, years, losses=1 / 0.9)): (
                    "The energy meets a loss twice: on its way in, and on its way out."
                ),
                (lambda *given: _rated_w(*given) * 0.967): "That leaves out the Sun's distance.",
                (lambda *given: _rated_w(*given) * 0.967 * 1.033): (
                    "To make up for light of 0.967, divide by it. Adding 3.3% falls a little short."
                ),
                (lambda load, share, years: _rated_w(load, share, 0) * 1.03**years): (
                    "To make up for a year's 0.97, divide by it. Adding 3% falls a little short."
                ),
                (lambda load, share, _: _rated_w(load, share, 0)): "That leaves out the ageing.",
                (lambda load, share, years: _rated_w(load, share, 0) / (1 - 0.03 * years)): (
                    "Each year takes 3% of what is left, so use a power of 0.97."
                ),
            },
            ranges=[(0.01, 1e6), (0, 0.45), (0, 50)],
        ),
        hints=[
            r"In the formula for $P$, $T/(\text{period} - T)$ is `dark_share / (1 - dark_share)`.",
            "The rating, times `0.97**years`, times 0.967, must come to that $P$.",
        ],
        solution="""
            def rated_w(load_w, dark_share, years):
                needed_w = load_w * (1 + dark_share / (0.9**2 * (1 - dark_share)))
                return needed_w / (0.97**years * 0.967)""",
        why="""
            For our design, `rated_w(8, night_s.max() / period_s, 5)` is 14.4 W. It errs on the
            safe side, since it has everything go wrong on the same day.""",
    ),
    Exercise(
        label="11.4",
        kind="Derive",
        question=r"""
            On the cooling curve, how long does the lump take to fall from $\Theta_0$ to
            $\Theta_0/2$? Answer in terms of `H`, `K` and `Theta_0`.""",
        answer=Expression(
            7 * _H / (3 * _K * _THETA_0**3),
            [],
            {
                8 * _H / (3 * _K * _THETA_0**3): "The bracket must come to 8, and it starts at 1.",
                _H / (3 * _K * _THETA_0**3): "It is the cube root of the bracket that must be 2.",
                _H / (2 * _K * _THETA_0**3): (
                    "That keeps the first rate all the way, but the glow fades as it cools."
                ),
            },
            names=["t", "time"],
            wrong_names="Theta Q",
        ),
        hints=["The cube root must come to 2. What must be under it?"],
        solution="answer = 7 * H / (3 * K * Theta_0**3)",
        why="""
            Each halving takes eight times as long as the one before. And $H$ grows with the volume
            but $K$ only with the area, so a small satellite cools faster than a large one.""",
    ),
    Exercise(
        label="11.5",
        kind="Compute",
        question="""
            A very heavy lump hardly warms or cools in one turn, and settles where its glow equals
            its *average* heating. After a fault, such a satellite cuts its load to save the
            battery. It then takes in 57 W by day and 10 W by night, and 37% of each turn is dark.
            Where does it settle, in **kelvin**? Its $K$ is ours, which is kept in `glow`.""",
        answer=Number(
            _equilibrium_k(0.63 * 57 + 0.37 * 10),
            "kelvin",
            {
                _equilibrium_k(0.63 * 57 + 0.37 * 10) - 273.15: (
                    "That is in °C. The question asks for kelvin."
                ),
                0.63 * _equilibrium_k(57) + 0.37 * _equilibrium_k(10): (
                    "Average the powers, and take the fourth root afterwards."
                ),
                _equilibrium_k(33.5): "The day is longer than the night. Weight each by its share.",
                _equilibrium_k(0.37 * 57 + 0.63 * 10): "It is the night that has 37%.",
            },
        ),
        hints=[r"Find the average $Q$ over a turn. Then $\Theta = (Q/K)^{1/4}$."],
        solution="""
            def answer():
                average_w = 0.63 * 57 + 0.37 * 10
                return (average_w / glow) ** 0.25""",
        why="""
            That is under 4 °C, and our light lump would swing below freezing by dawn, too cold to
            charge. Saving power turns off the heating, so the two must be designed together.""",
    ),
    Exercise(
        label="11.6",
        kind="Predict",
        question="""
            You have used the ball, the tube and the circle for a low orbit whose longest night is
            half an hour, with a margin of 5% on every night's length. Which of your promises is
            still at risk?

            **(a)** "The battery will outlast the longest night." **(b)** "There will be no shadow
            at all before this date." **(c)** Neither.""",
        answer=MultipleChoice(
            "b",
            {
                "a": "The shadow is 12,800 km wide. Can 20 km at each edge add 5% to that night?",
                "c": "What is 5% of a night that the formula puts at zero?",
            },
        ),
        hints=["Where did lesson 05 find that a small error in the ellipse matters most?"],
        solution='answer = "b"',
        why="""
            At the edge of a season a few kilometres decide whether there is a night at all. Put the
            margin on the beta angle, or on the date. The table below has the numbers.""",
    ),
]
