"""A problem set, its students' numbers, and the notebooks that they get."""
