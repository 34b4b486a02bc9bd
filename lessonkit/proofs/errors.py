"""The ways in which a line is refused."""


class FalseStep(ValueError):
    """The two sides differ. The message gives values at which they do."""


class UnprovedStep(ValueError):
    """Neither a proof nor a counter-example was found."""


class Beyond(UnprovedStep):
    """The line holds a complex number or a function for which the prover has no rules."""


class Misuse(TypeError):
    """A TypeError in our own words, unlike those that sympy raises."""
