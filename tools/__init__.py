"""Commands for the course's maintainers. See docs/contributing.md."""
