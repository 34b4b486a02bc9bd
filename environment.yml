# For conda and Binder. The dependencies are listed in pyproject.toml.
name: shadowgeom
channels:
  - conda-forge
dependencies:
  - python=3.12
  - pip
  - pip:
      - -r requirements.txt
