"""Sphinx's settings. `site.py` gathers the pages that it reads."""

project = "How long is a satellite in the Earth’s shadow?"
language = "en"
extensions = ["myst_nb", "tools.book.extension"]

nb_execution_mode = "off"
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 3
highlight_language = "none"
smartquotes_action = "q"

html_theme_path = ["."]
html_theme = "theme"
html_title = project
html_math_renderer = "mathml"
html_copy_source = False
html_use_index = False
html_permalinks_icon = "#"
