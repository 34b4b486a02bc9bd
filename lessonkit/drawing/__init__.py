"""Scenes, panels, graphs, labels, lettering and style. Nothing here knows any astronomy."""
