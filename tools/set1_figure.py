"""Draw problem set 1's figure, and attach it to the set: python -m tools.set1_figure.

It is an attachment, not a cell's output, so that it shows in a handout that has never been run.
"""

import base64
import io
import json
from pathlib import Path

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from numpy.typing import ArrayLike, NDArray
from PIL import Image

SET = Path(__file__).parents[1] / "assignments" / "set1_geometry.ipynb"
INK, BLUE, GREEN, SHADOW, SUN = "#1d2330", "#0067a5", "#007f5c", "#444f78", "#946200"
LENGTH = 3.5  # of the tube that is drawn, in planet radii
ACROSS = np.array([1, 0.3, 0]) / np.hypot(1, 0.3)  # the page's two directions, in space
UP = np.array([-0.3, 1, 4]) / np.linalg.norm([-0.3, 1, 4])


def project(points: ArrayLike) -> NDArray[np.float64]:
    return np.array([np.asarray(points) @ ACROSS, np.asarray(points) @ UP])


def label(axes: Axes, point: ArrayLike, text: str, dx: int, dy: int, colour: str = INK) -> None:
    x, y = project(point)
    axes.annotate(text, (x, y), (dx, dy), textcoords="offset points", color=colour, ha="center")


def arrow(axes: Axes, start: ArrayLike, end: ArrayLike, colour: str = INK) -> None:
    style = {"arrowstyle": "-|>", "color": colour, "lw": 1.6, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", tuple(project(end)), tuple(project(start)), arrowprops=style)


def planet_and_shadow(axes: Axes, title: str) -> None:
    turn = np.linspace(0, 2 * np.pi, 200)
    rim = np.column_stack([0 * turn, np.cos(turn), np.sin(turn)])
    near, far = project(rim), project(rim + np.array([LENGTH, 0, 0]))
    top, bottom = near[1].argmax(), near[1].argmin()
    tube = np.array([near[:, top], far[:, top], far[:, bottom], near[:, bottom]])
    axes.fill(*tube.T, color="#e6e9f2", lw=0)
    axes.fill(*far, facecolor="#dadfec", edgecolor=SHADOW, lw=0.7)
    for side in (tube[:2], tube[2:]):
        axes.plot(*side.T, color=SHADOW, lw=0.7)
    axes.add_patch(Circle((0, 0), 1, facecolor="#fdf6df", edgecolor=INK, lw=0.9))
    limb = np.linspace(-np.pi / 2, np.pi / 2, 100) + np.arctan2(UP[0], ACROSS[0])
    terminator = np.roll(near, -top, axis=1)[:, :100]
    if terminator[0].mean() < 0:
        terminator = np.roll(near, -bottom, axis=1)[:, :100][:, ::-1]
    axes.fill(*np.hstack([[np.cos(limb), np.sin(limb)], terminator]), color="#b3bdd6", lw=0)
    axes.plot(*project(np.array([[0, 0, 0], [LENGTH, 0, 0]])), color=SHADOW, lw=0.7, ls="-.")
    arrow(axes, [0, 0, 0], [1.45, 0, 0])
    label(axes, [1.35, 0, 0], r"$\mathbf{k}$", 0, 7)
    axes.plot(0, 0, "o", color=INK, ms=4)
    label(axes, [0, 0, 0], "$O$", -13, -9)
    for height in (-0.5, 0, 0.5):
        arrow(axes, [-1.7, 0, height], [-1.2, 0, height], SUN)
    label(axes, [-1.45, 0, 0.5], "Sun", 0, 9, SUN)
    axes.set(xlim=(-1.7, 3.75), ylim=(-1.3, 1.35), aspect="equal")
    axes.set_title(title, loc="left", color=INK, fontsize=13)
    axes.axis("off")


def draw_problem_1(axes: Axes) -> None:
    planet_and_shadow(axes, "Problem 1: the way out")
    start, wall = np.array([1.8, 0, -0.6]), np.array([2.8, 0.24, np.sqrt(1 - 0.24**2)])
    axes.plot(*project(np.array([start, wall])), "o--", color=BLUE, lw=1.1, ms=5)
    arrow(axes, start, start + 0.4 * (wall - start), BLUE)
    label(axes, start, r"$\mathbf{X}$", -11, -7, BLUE)
    label(axes, start + 0.25 * (wall - start), r"$\mathbf{v}$", 11, -6, BLUE)
    label(axes, wall, r"$\mathbf{X} + s\,\mathbf{v}$, on the wall", -18, 10, BLUE)
    axes.plot(*project([[LENGTH, 0, 0], [LENGTH, 0, -1]]), color=INK, lw=0.9)
    label(axes, [LENGTH, 0, -0.5], "$R$", 7, 0)


def draw_problem_3(axes: Axes) -> None:
    planet_and_shadow(axes, "Problem 3: a plane through $O$ cuts the shadow")
    vertex, side = np.array([2.7, -0.6, 0.8]), np.array([0, 0.8, 0.6])
    turn = np.linspace(-np.pi / 2, np.pi / 2, 100)[:, None]
    edge = project(np.cos(turn) * vertex + np.sin(turn) * side)
    axes.fill(*edge, color=GREEN, alpha=0.22, lw=0)
    axes.plot(*edge, color=GREEN, lw=1.5)
    axes.plot(*project(vertex), "o", color=BLUE, ms=6)
    label(axes, vertex, "vertex", 26, -4, BLUE)
    normal = np.cross(vertex, side) / np.linalg.norm(vertex)
    arrow(axes, [0, 0, 0], 1.5 * normal, GREEN)
    label(axes, 1.5 * normal, "normal", -8, 4, GREEN)


def picture() -> bytes:
    with rc_context({"font.family": "STIXGeneral", "mathtext.fontset": "stix", "font.size": 13}):
        figure = Figure(figsize=(9, 2.7), layout="constrained")
        left, right = figure.subplots(1, 2)
        draw_problem_1(left)
        draw_problem_3(right)
        full, small = io.BytesIO(), io.BytesIO()
        figure.savefig(full, format="png", dpi=130)
    Image.open(full).convert("RGB").quantize(256).save(small, "PNG")
    return small.getvalue()


if __name__ == "__main__":
    notebook = json.loads(SET.read_bytes())
    attachment = {"image/png": base64.b64encode(picture()).decode()}
    # Put the picture after the "numbers" cell, so that a truncated upload still names its student.
    question = next(cell for cell in notebook["cells"] if cell["id"] == "set1_q1_question")
    question["attachments"] = {"shadow.png": attachment}
    SET.write_bytes(json.dumps(notebook, indent=1, ensure_ascii=False).encode() + b"\n")
