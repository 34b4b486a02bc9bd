"""Run JupyterLab in headless Chromium, for the benchmarks and the browser tests."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.parse
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, Locator, Page, sync_playwright

CELLS = ".jp-NotebookPanel:not(.lm-mod-hidden) .jp-Cell"
PATIENCE_MS = 90_000  # long enough for a very busy machine

_SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "docmanager-extension/plugin": {"autosave": False},
    "notebook-extension/tracker": {"windowingMode": "none"},  # keeps every cell in the page
}
# Students have neither of these; nbgrader would add menus and error panels.
_DISABLED = ["@jupyter/nbgrader", "@jupyterlab/extensionmanager-extension"]
_CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]

_OPEN = """async ([path, shouldStart]) => {
  const panel = await jupyterapp.commands.execute(
    'docmanager:open', {path, kernelPreference: {shouldStart}});
  await panel.context.ready;
}"""

_KERNEL_IDLE = """() =>
  window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"""

_WIDGETS_SHOWN = """() => [...document.querySelectorAll('.jp-OutputArea-output')].every(
  output => !output.textContent.startsWith('Loading widget') &&
    !output.querySelector('.sg-output:not(:has(.sg-figure))'))"""

_EVALUATE = """async it => {
  const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
  const reply = await kernel.requestExecute({code: '', silent: true, user_expressions: {it}}).done;
  const result = reply.content.user_expressions.it;
  if (result.status !== 'ok') throw new Error(`${result.ename}: ${result.evalue}`);
  return result.data['text/plain'];
}"""

_RECORD_KERNEL_ERRORS = """() => {
  window.kernelErrors = [];
  jupyterapp.shell.currentWidget.sessionContext.iopubMessage.connect((_, message) => {
    if (message.header.msg_type === 'error')
      kernelErrors.push(`${message.content.ename}: ${message.content.evalue}`);
  });
}"""


def write_notebook(path: Path, sources: Sequence[str]) -> None:
    blank: dict[str, object] = {
        "cell_type": "code",
        "execution_count": None,
        "metadata": {},
        "outputs": [],
    }
    notebook = {
        "cells": [{**blank, "id": f"c{i}", "source": s.strip()} for i, s in enumerate(sources)],
        "metadata": {"kernelspec": {"name": "python3", "display_name": "Python 3"}},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    path.write_text(json.dumps(notebook))


def find_chromium() -> str | None:
    names = ("chromium", "chromium-browser", "google-chrome")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    path = find_chromium()
    if path is None:
        raise RuntimeError("No Chromium found. Put it on PATH, or set CHROMIUM to its path.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=_CHROMIUM_FLAGS)
        try:
            yield browser
        finally:
            browser.close()


@dataclass
class Lab:
    """One tab of JupyterLab, on a screen 1366 pixels wide."""

    page: Page

    @property
    def cells(self) -> Locator:
        return self.page.locator(CELLS)

    @contextmanager
    def notebook(self, name: str, *, kernel: bool = True) -> Iterator[None]:
        """Open a notebook and wait for its kernel. On exit, close both without saving."""
        self.page.evaluate(_OPEN, [name, kernel])
        try:
            if kernel:
                self.wait_until_connected()
            self.page.evaluate(_RECORD_KERNEL_ERRORS)
            yield
        finally:
            self.page.evaluate("""async () => {
              const panel = jupyterapp.shell.currentWidget;
              await panel.sessionContext.shutdown();
              panel.context.model.dirty = false;
              panel.dispose();
            }""")

    def wait_until_connected(self) -> None:
        self.page.wait_for_function(_KERNEL_IDLE)

    def run_all(self) -> None:
        """Run every cell, and wait for the widgets' views, which are built after the replies."""
        self.page.evaluate("""() => {
          window.ranAll = false;
          jupyterapp.commands.execute('notebook:run-all-cells').finally(() => ranAll = true);
        }""")
        self.page.wait_for_function("ranAll")
        self.page.wait_for_function(_WIDGETS_SHOWN)

    def evaluate(self, expression: str) -> str:
        """Evaluate a Python expression in the kernel, after any pending work. Return its repr."""
        text: str = self.page.evaluate(_EVALUATE, expression)
        return text

    def wait_for_kernel(self) -> None:
        self.evaluate("None")

    def command(self, name: str) -> None:
        self.page.evaluate("name => jupyterapp.commands.execute(name).then(() => {})", name)

    def set_theme(self, theme: str) -> None:
        self.page.evaluate(
            "theme => jupyterapp.commands.execute('apputils:change-theme', {theme})", theme
        )
        self.page.wait_for_selector(f"body[data-jp-theme-name='{theme}']", state="attached")
        self.page.wait_for_selector("#jupyterlab-splash", state="detached")


@contextmanager
def jupyterlab(browser: Browser, folder: Path, trusted: Sequence[str] = ()) -> Iterator[Lab]:
    """Serve `folder` on loopback, with throw-away settings, and open it in `browser`."""
    with server(folder, trusted) as url, tab(browser, url) as lab:
        yield lab


@contextmanager
def tab(browser: Browser, url: str, *, without: str = "") -> Iterator[Lab]:
    """Open Jupyter at `url` in a new tab. `without` names a front-end extension to block."""
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    if without:
        page.route(f"**/extensions/{without}/**", lambda request: request.abort())
    page.set_default_timeout(PATIENCE_MS)
    try:
        # Use a new workspace, or JupyterLab would reopen the previous tab's notebook.
        page.goto(url.replace("/lab?", f"/lab/workspaces/{secrets.token_hex(4)}?"))
        page.wait_for_function("() => window.jupyterapp?.restored.then(() => true)")
        page.wait_for_selector("#jupyterlab-splash", state="detached")
        yield Lab(page)
    finally:
        page.close()


@contextmanager
def server(folder: Path, trusted: Sequence[str] = ()) -> Iterator[str]:
    """Start `jupyter lab` in `folder`, and yield its URL. `trusted` lists notebooks to sign."""
    with tempfile.TemporaryDirectory() as home, _server(folder, Path(home), trusted) as url:
        yield url


@contextmanager
def _server(folder: Path, home: Path, trusted: Sequence[str]) -> Iterator[str]:
    _configure(home / "config")
    token = secrets.token_hex(16)
    environment = {
        **os.environ,
        "JUPYTER_TOKEN": token,
        "JUPYTER_CONFIG_DIR": str(home / "config"),
        "JUPYTER_DATA_DIR": str(home / "data"),
        "IPYTHONDIR": str(home / "ipython"),
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
    }
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    if trusted:
        sign = [sys.executable, "-m", "jupyter", "trust", *trusted]
        subprocess.run(sign, cwd=folder, env=environment, check=True, capture_output=True)
    command = [
        *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root"),
        *("--ip=127.0.0.1", f"--port={port}", "--ServerApp.port_retries=0"),
        "--LabApp.expose_app_in_browser=True",
        "--JupyterNotebookApp.expose_app_in_browser=True",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    log = home / "server.log"
    with log.open("w") as output:
        process = subprocess.Popen(
            command, cwd=folder, env=environment, stdout=output, stderr=output
        )
    try:
        query = urllib.parse.urlencode({"token": token})
        _wait_for(process, f"http://127.0.0.1:{port}/api/status?{query}", log)
        yield f"http://127.0.0.1:{port}/lab?{query}"
    finally:
        process.terminate()  # it shuts its own kernels down
        try:
            process.wait(30)
        except subprocess.TimeoutExpired:
            process.kill()


def _configure(config: Path) -> None:
    files: dict[str, object] = {
        f"lab/user-settings/@jupyterlab/{name}.jupyterlab-settings": values
        for name, values in _SETTINGS.items()
    }
    files["labconfig/page_config.json"] = {
        "buildCheck": False,
        "disabledExtensions": dict.fromkeys(_DISABLED, True),
    }
    for name, values in files.items():
        (config / name).parent.mkdir(parents=True, exist_ok=True)
        (config / name).write_text(json.dumps(values))


def _wait_for(process: "subprocess.Popen[bytes]", url: str, log: Path) -> None:
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline = time.monotonic() + PATIENCE_MS / 1000
    while process.poll() is None and time.monotonic() < deadline:
        with suppress(OSError), direct.open(url, timeout=2):
            return
        time.sleep(0.1)
    raise RuntimeError(f"JupyterLab did not start:\n{log.read_text()}")
