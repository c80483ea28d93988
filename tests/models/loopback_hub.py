# SPDX-License-Identifier: LGPL-3.0-or-later
"""A server on loopback that answers as the model hub does, or fails as told."""
import http.server
import threading


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        hub = self.server
        hub.requests.append(self.path)
        if hub.status != 200:
            self.send_error(hub.status)
        elif "/signed/" not in self.path:
            self.send_response(302)
            self.send_header("Location", "/signed" + self.path[self.path.index("/resolve"):])
            self.end_headers()
        elif "7112208d" in self.path:
            self.send_body(hub)
        else:
            self.send_error(404)

    def send_body(self, hub):
        half = len(hub.body) // 2
        self.send_response(200)
        self.send_header("Content-Length", str(hub.length or len(hub.body)))
        self.end_headers()
        try:
            self.wfile.write(hub.body[:half])
            hub.halfway.release()
            hub.go_on.wait()
            self.wfile.write(hub.body[half:])
        except ConnectionError:
            pass

    def log_message(self, *arguments):
        pass


class Hub(http.server.ThreadingHTTPServer):
    """Serves `body` as the subject model, after a redirect, and has no depth model.

    Set `status` or `length` to make it fail; clear `go_on` to stall it half-way.
    """

    def __init__(self, body: bytes):
        super().__init__(("127.0.0.1", 0), Handler)
        self.body, self.status, self.length, self.requests = body, 200, None, []
        self.halfway, self.go_on = threading.Semaphore(0), threading.Event()
        self.go_on.set()
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.environment = {"HF_ENDPOINT": self.url, "HF_HUB_OFFLINE": "", "no_proxy": "127.0.0.1"}
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def __exit__(self, *exception):
        self.go_on.set()
        self.shutdown()
        self.server_close()
