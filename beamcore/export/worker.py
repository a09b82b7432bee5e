"""Call vl_convert in a process of its own, since it holds the GIL for as long as it draws.

The worker is this file, run as a script. multiprocessing would import the caller's main script
again, and under Streamlit that script is the page.
"""

import atexit
import os
import pickle
import signal
import subprocess
import sys
from contextlib import suppress
from threading import Lock
from typing import Any


class Worker:
    """Started on first use. It ends when its input closes, so it cannot outlive its parent."""

    def __init__(self) -> None:
        self._forget()
        atexit.register(self.stop)
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._forget)

    def _forget(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None
        self._lock = Lock()

    def call(self, function: str, *arguments: Any, **options: Any) -> Any:
        """The result of one of vl_convert's functions. A worker that has died is replaced once."""
        request = pickle.dumps((function, arguments, options))
        with self._lock:
            for _ in range(2):
                with suppress(OSError, EOFError, pickle.UnpicklingError):
                    answer = self._ask(request)
                    break
            else:
                raise RuntimeError("The process that draws charts stopped twice on this chart.")
        if isinstance(answer, Exception):
            raise answer
        return answer

    def _ask(self, request: bytes) -> Any:
        process = self.process = self.process or _start()
        assert process.stdin
        assert process.stdout
        try:
            process.stdin.write(request)
            process.stdin.flush()
            return pickle.load(process.stdout)
        except BaseException:
            self.stop()  # or an interrupted call's answer would go to the next caller
            raise

    def stop(self) -> None:
        process, self.process = self.process, None
        if process:
            with suppress(OSError), process:
                process.kill()


def _start() -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", __file__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
    )


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent
    # Whatever a library prints must not get in among the answers.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    import vl_convert

    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError), answers:
        while True:
            function, arguments, options = pickle.load(sys.stdin.buffer)
            try:
                answer = getattr(vl_convert, function)(*arguments, **options)
            except Exception as error:
                answer = error
            pickle.dump(answer, answers)
            answers.flush()


if __name__ == "__main__":
    _serve()
