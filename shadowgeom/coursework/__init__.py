"""Problem sets for marks. The public surface is `shadowgeom assign` and `shadowgeom grade`."""

__all__: list[str] = []
