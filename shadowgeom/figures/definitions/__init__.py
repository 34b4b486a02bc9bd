"""The figures, one to a module."""
