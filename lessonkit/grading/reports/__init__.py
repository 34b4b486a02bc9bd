"""The files that `grade` writes: marks, HTML pages, and uploads for the learning system."""
