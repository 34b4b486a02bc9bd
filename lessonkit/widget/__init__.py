"""Live figures in a notebook: the Python side of the widget, and its JavaScript in `frontend`."""
