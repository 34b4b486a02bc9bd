"""Set up the course in .venv and run it. Needs only Python 3.11 or newer.

python3 start.py [JupyterLab options]   open lesson 00, for example with --port 8899
python3 start.py test [pytest options]  run the tests
python3 start.py refresh [NOTEBOOK...]  run the lessons and save their outputs
"""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
UNFINISHED = VENV / "install-unfinished"
TASKS = {"test": ["pytest", "--numprocesses=auto"], "refresh": ["tools.refresh"]}


def install(target: str) -> None:
    """Install `target` in .venv, unless it is there for this folder and these dependencies."""
    recipe = os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes() + target.encode()
    ready = VENV / f"ready-{hashlib.sha256(recipe).hexdigest()[:12]}"
    if UNFINISHED.exists() or not PYTHON.exists():
        shutil.rmtree(VENV, ignore_errors=True)  # half a package can look installed to pip
    elif ready.exists():
        return
    print("Installing into .venv. This takes a few minutes, once.", flush=True)
    VENV.mkdir(exist_ok=True)
    UNFINISHED.touch()
    if not PYTHON.exists() and subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
        sys.exit("Could not make .venv. On Debian or Ubuntu: sudo apt install python3-venv")
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "-e", target]
    status = subprocess.call(pip, cwd=ROOT)
    if status >= 0:  # pip ended by itself, and tidied up
        UNFINISHED.unlink()
    if status:
        sys.exit("The install failed; pip says why above. Mend that and run this command again.")
    ready.touch()


def main() -> int:
    options = sys.argv[1:]
    if sys.version_info < (3, 11):  # noqa: UP036 - this file meets whatever Python is at hand
        sys.exit(f"The course needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    if options[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if options and options[0] in TASKS:
        install(".[test]")
        module = TASKS[options.pop(0)]
    elif options and not options[0].startswith("-"):
        sys.exit(f"Unknown command {options[0]!r}. {__doc__}")
    else:
        install(".")
        module = ["shadowgeom", "lab", "notebooks"]
    os.chdir(ROOT)
    os.environ["PATH"] = os.pathsep.join([str(PYTHON.parent), os.environ.get("PATH", "")])
    command = [str(PYTHON), "-m", *module, *options]
    if os.name == "posix":
        os.execv(command[0], command)  # so that Ctrl-C and kill reach the program itself
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
