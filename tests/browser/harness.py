"""A real server on loopback and a real Chromium, for the browser tests and the benchmarks."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request

QUIET_CHROMIUM = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def chromium_path():
    names = ("chromium", "chromium-browser", "google-chrome")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def launch(playwright, *flags):
    return playwright.chromium.launch(
        executable_path=chromium_path(), args=[*QUIET_CHROMIUM, *flags]
    )


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Server:
    """`command(port)` gives the arguments after `python -m`; by default, `beamcore`."""

    def __init__(self, *options, command=None, python=sys.executable, prefix=""):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}{prefix}"
        own = ["beamcore", "--no-browser", "--port", str(self.port), *options]
        self._arguments = [python, "-m", *(command(self.port) if command else own)]

    def __enter__(self):
        self._folder = tempfile.TemporaryDirectory()
        self._log = tempfile.TemporaryFile("w+")
        # Where writing bytecode is switched off, every server would compile its libraries again.
        environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
        self.process = subprocess.Popen(
            self._arguments,
            cwd=self._folder.name,
            env=environment,
            stdout=self._log,
            stderr=subprocess.STDOUT,
        )
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for _ in range(600):
            try:
                direct.open(f"{self.url}/_stcore/health", timeout=1).close()
                return self
            except OSError:
                if self.process.poll() is not None:
                    break
                time.sleep(0.1)
        log = self.log()
        self.__exit__()
        raise RuntimeError(f"The server did not start:\n{log}")

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self._log.close()
        self._folder.cleanup()

    def log(self):
        self._log.seek(0)
        return self._log.read()

    def restart(self):
        self.__exit__()
        self.__enter__()


def streamlit_run(script):
    """A `command` for plain `streamlit run`."""
    return lambda port: [
        "streamlit",
        "run",
        str(script),
        "--server.address=127.0.0.1",
        f"--server.port={port}",
        "--server.headless=true",
        "--browser.gatherUsageStats=false",
    ]
