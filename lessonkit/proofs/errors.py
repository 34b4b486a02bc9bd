"""The errors that a line of a derivation can raise."""


class FalseStep(ValueError):
    """The two sides differ. The message gives values at which they do."""


class UnprovedStep(ValueError):
    """Neither a proof nor a counter-example was found."""


class UsageError(TypeError):
    """An argument is of the wrong kind. Unlike sympy's TypeErrors, its message is for students."""
