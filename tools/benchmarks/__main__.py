"""Run every benchmark, or those named, and print their tables in Markdown."""

import argparse
from importlib import import_module

NAMES = ["sliders", "lessons", "polar", "elliptical", "eclipses", "grading", "book"]

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m tools.benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES))
    names = parser.parse_args().names or NAMES
    if unknown := set(names) - set(NAMES):
        parser.error(f"no benchmark {min(unknown)!r}; choose from {', '.join(NAMES)}")
    for name in names:
        print(f"\n## {name}\n", flush=True)
        import_module(f"tools.benchmarks.{name}").main()
