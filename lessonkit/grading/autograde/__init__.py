"""From a student's notebook to its marks, and which of their notebooks counts."""
