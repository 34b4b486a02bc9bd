"""Teaching machinery that would serve any Jupyter course. It never imports `shadowgeom`.

It is private, and may change in any release: programs use the names in `shadowgeom`.
"""
