"""Run students' notebooks against the tests, and choose which of their attempts counts."""
