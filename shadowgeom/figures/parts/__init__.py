"""Code that several figures share: geometry, the planet, 3D and orbit panels, number formats."""
