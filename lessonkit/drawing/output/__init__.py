"""Convert a scene to a frame for the browser, to a matplotlib figure, or to a notebook's output."""
