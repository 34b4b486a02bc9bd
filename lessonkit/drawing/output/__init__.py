"""A scene as a frame for the browser, as a matplotlib figure, or as a notebook's output."""
