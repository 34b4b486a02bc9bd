"""Set up the course in .venv and run it. Needs only Python 3.11 or newer.

python3 start.py [JupyterLab options]   open the lessons, for example with --port 8899
python3 start.py test [pytest options]  run the tests
python3 start.py book                   build the course as a web site, in _book
python3 start.py refresh [NOTEBOOK...]  run the lessons and save their outputs
"""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
UNFINISHED = VENV / "install-unfinished"
LOG = VENV / "install.log"
# For each command: what pip installs, and the module to run with its arguments.
TASKS = {
    "test": (".[test,instructor,book]", ["pytest", "--numprocesses=auto"]),
    "book": (".[book]", ["tools.book"]),
    "refresh": (".", ["tools.refresh"]),
}
NBGRADER_PAGES = ["assignment_list", "course_list", "formgrader", "validate_assignment"]


def install(target: str) -> None:
    """Install `target` in .venv, unless it was installed for this folder and pyproject.toml."""
    setup_hash = digest(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes())
    ready = VENV / f"ready-{setup_hash}-{digest(target.encode())}"
    if UNFINISHED.exists() or not PYTHON.exists():
        shutil.rmtree(VENV, ignore_errors=True)  # pip may take a half-installed package as complete
    elif ready.exists():
        return
    print("Installing into .venv. This takes a minute or two, once.", flush=True)
    VENV.mkdir(exist_ok=True)
    UNFINISHED.touch()
    if not PYTHON.exists() and subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
        sys.exit("Could not make .venv. On Debian or Ubuntu: sudo apt install python3-venv")
    hide_nbgrader(VENV / "etc/jupyter")
    # Most of what pip would compile is never imported, and Python compiles the rest on first use.
    pip = ["pip", "install", "--disable-pip-version-check", "--no-compile", "-e", target]
    status = run_with_progress([str(PYTHON), "-m", *pip])
    if status >= 0:  # pip was not killed, so it left no half-installed package
        UNFINISHED.unlink()
    if status:
        print(read_log(), flush=True)
        sys.exit("The install failed; pip says why above. Fix that and run this command again.")
    for marker in VENV.glob("ready-*"):
        if setup_hash not in marker.name:  # or an older commit would skip its install
            marker.unlink()
    ready.touch()


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


def hide_nbgrader(config: Path) -> None:
    """Turn off nbgrader's JupyterLab menus. The tests install it, but students do not need it."""
    pages = {f"nbgrader.server_extensions.{page}": False for page in NBGRADER_PAGES}
    for folder, settings in {
        "labconfig/page_config.d": {"disabledExtensions": {"@jupyter/nbgrader": True}},
        "jupyter_server_config.d": {"ServerApp": {"jpserver_extensions": pages}},
    }.items():
        (config / folder).mkdir(parents=True, exist_ok=True)
        # Jupyter reads these in the order of their names, so this overrides nbgrader.json.
        (config / folder / "without-nbgrader.json").write_text(json.dumps(settings))


def run_with_progress(command: list[str]) -> int:
    """Run pip with its output sent to the log, show a progress line, and return its exit status."""
    began = time.monotonic()
    with LOG.open("wb") as log, subprocess.Popen(command, cwd=ROOT, stdout=log, stderr=log) as pip:
        while pip.poll() is None:
            if sys.stdout.isatty():
                line = f"{time.monotonic() - began:4.0f} s  {progress(read_log())}"
                print(f"\r{line:<50}", end="", flush=True)
            time.sleep(0.2)
    outcome = "stopped" if pip.returncode else "done"
    line = f"{time.monotonic() - began:4.0f} s  {outcome}"
    print(f"\r{line:<50}" if sys.stdout.isatty() else line, flush=True)
    return pip.returncode


def progress(log: str) -> str:
    doing = "unpacking" if "Installing collected packages" in log else "fetching"
    return f"{doing} packages: {log.count('Collecting ')}"


def read_log() -> str:
    return LOG.read_text(errors="replace")


def main() -> int:
    options = sys.argv[1:]
    if sys.version_info < (3, 11):  # noqa: UP036 - an older Python may run this file
        sys.exit(f"The course needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    if options[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if options and options[0] in TASKS:
        target, module = TASKS[options.pop(0)]
    elif options and not options[0].startswith("-"):
        sys.exit(f"Unknown command {options[0]!r}. {__doc__}")
    else:
        target, module = ".", ["shadowgeom", "lab", "notebooks"]
    install(target)
    os.chdir(ROOT)
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or every kernel would recompile sympy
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
