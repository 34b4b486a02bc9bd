"""Lines of a derivation that appear only once they are proved: the steps, the prover, the LaTeX."""

from lessonkit.proofs.errors import FalseStep, UnprovedStep
from lessonkit.proofs.forms import dot, partial
from lessonkit.proofs.premises import Step
from lessonkit.proofs.steps import acute, define, isolate, refute, step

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
