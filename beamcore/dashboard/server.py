"""Start the dashboard."""

import os
import socket
from pathlib import Path

from beamcore.common.errors import StudyError

BASE_URL_VARIABLE = "BEAMCORE_BASE_URL"


def app_script() -> Path:
    """A wheel carries app.py inside the package; a checkout has it at the top."""
    package = Path(__file__).parents[1]
    packaged = package / "site" / "app.py"
    return packaged if packaged.exists() else package.parent / "app.py"


def run_server(host: str, port: int, base_url: str | None, *, opens_browser: bool) -> None:
    from streamlit.web.cli import main as streamlit

    _refuse_if_taken(host, port)
    options = {
        "server.address": host,
        "server.port": port,
        "server.headless": not opens_browser,
        # Streamlit's own greeting would look up this machine's outside address.
        "logger.hideWelcomeMessage": True,
    }
    if base_url:
        os.environ[BASE_URL_VARIABLE] = base_url
        options["server.corsAllowedOrigins"] = base_url
    shown = f"[{host}]" if ":" in host else host
    print(f"beamcore is at http://{shown}:{port} (Ctrl-C stops it)", flush=True)
    streamlit(["run", str(app_script()), *(f"--{name}={value}" for name, value in options.items())])


def _refuse_if_taken(host: str, port: int) -> None:
    try:
        socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        ).close()
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno and error.errno > 0 else "no such address"
        raise StudyError(
            "--port",
            f"cannot listen on {host}:{port}: {reason.lower()}. Give another --port or --host.",
        ) from None
