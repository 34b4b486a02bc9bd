"""Lines of a derivation that appear only once they are proved: the steps, the prover, the LaTeX."""

from .errors import FalseStep, UnprovedStep
from .forms import dot, partial
from .premises import Step
from .steps import acute, define, isolate, refute, step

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
