"""Proved lines of a derivation: lessonkit's prover, with this course's notation."""

from lessonkit.proofs import notation
from lessonkit.proofs.errors import FalseStep, UnprovedStep
from lessonkit.proofs.line import Step
from lessonkit.proofs.steps import acute, define, isolate, refute, step
from lessonkit.proofs.sympy_latex import to_latex as to_latex  # for the book; not public
from lessonkit.proofs.syntax import dot, partial

__all__ = [
    "FalseStep",
    "Step",
    "UnprovedStep",
    "acute",
    "define",
    "dot",
    "isolate",
    "partial",
    "refute",
    "step",
]

notation.use(
    notation.Notation(
        latex={
            "epsilon": r"\varepsilon",
            "beta_sun": r"\beta_\odot",
            "omega_sun": r"\omega_\odot",
            "R_sun": r"R_\odot",
            "Omega_dot": r"\dot\Omega",
        },
        angle_order=["u", "i", r"\varepsilon", r"\alpha", "D", r"\nu", r"\varphi"],
        always_positive={"R", "r", "a_i", "a_o", "AB", "mu", "J_2", "R_sun", "omega_sun"},
        module="shadowgeom.symbolic",
        often_overwritten={
            "R",
            "r",
            "a_i",
            "mu",
            "epsilon",
            "D",
            "alpha",
            "nu",
            "beta",
            "beta_sun",
        },
    )
)
