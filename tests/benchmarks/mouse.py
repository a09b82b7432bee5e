"""A mouse that reports 60 times a second. Playwright's own waits for the page after each move."""

import json
import time
from itertools import count

from websockets.sync.client import connect

REPORTS = 60


class SteadyMouse:
    """`port` is that of the browser's remote debugging."""

    def __init__(self, page, port):
        session = page.context.new_cdp_session(page)
        target = session.send("Target.getTargetInfo")["targetInfo"]["targetId"]
        self._address = f"ws://127.0.0.1:{port}/devtools/page/{target}"

    def drag(self, points, seconds):
        """Arrive at the first point, press, and go through the others with the button held."""
        with connect(self._address, proxy=None, max_queue=None) as socket:
            serial = count()

            def send(kind, point, **more):
                event = {"type": kind, "x": point[0], "y": point[1]} | more
                message = {"id": next(serial), "method": "Input.dispatchMouseEvent"}
                socket.send(json.dumps(message | {"params": event}))

            began, first = time.perf_counter(), next(points)
            send("mouseMoved", first)
            send("mousePressed", first, button="left", clickCount=1)
            for report in range(1, REPORTS * seconds + 1):
                time.sleep(max(began + report / REPORTS - time.perf_counter(), 0))
                send("mouseMoved", next(points), button="left")
