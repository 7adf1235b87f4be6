"""A webhook's receiver on loopback. The benchmarks use this too."""

import base64
import hashlib
import hmac
import json
import ssl
import subprocess
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from station import wait_until

KEY = b"a key for the tests alone"
SECRET = "whsec_" + base64.b64encode(KEY).decode()
PATH = "/hook/private-path"


class Message:
    def __init__(self, headers, body, status):
        self.headers, self.body, self.status = headers, body, status
        self.id = headers["webhook-id"]
        self.arrived = time.perf_counter()

    def json(self):
        return json.loads(self.body)

    def is_signed_with(self, key):
        content = f"{self.id}.{self.headers['webhook-timestamp']}.".encode() + self.body
        signature = base64.b64encode(hmac.digest(key, content, hashlib.sha256)).decode()
        return self.headers["webhook-signature"] == f"v1,{signature}"


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        receiver = self.server.receiver
        body = self.rfile.read(int(self.headers["Content-Length"]))
        status = receiver.answer(body) if self.path == PATH else 404
        receiver.messages.append(Message(self.headers, body, status))
        if status is None:
            receiver.closing.wait(60)
            return
        self.send_response(status)
        self.send_header("Location", PATH)
        self.end_headers()
        self.wfile.write(receiver.reply)

    def log_message(self, *_):
        pass


class Receiver:
    """Keeps its port from the start, and refuses connections until `start`. `answer` gives the
    status for a body, or None to leave the sender waiting."""

    def __init__(self, answer=lambda body: 204, reply=b""):
        self.answer, self.reply = answer, reply
        self.scheme = "http"
        self.messages = []
        self.closing = threading.Event()
        self.server = ThreadingHTTPServer(("127.0.0.1", 0), Handler, bind_and_activate=False)
        self.server.receiver = self
        self.server.handle_error = lambda *_: None  # the daemon may hang up first
        self.server.socket.bind(("127.0.0.1", 0))
        self.port = self.server.socket.getsockname()[1]
        self.thread = threading.Thread(target=self.server.serve_forever, args=[0.02])

    def secure(self, directory):
        """Speaks HTTPS from now on, and returns the file of its self-signed certificate."""
        certificate, key = directory / "receiver.pem", directory / "receiver.key"
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                        "ec_paramgen_curve:P-256", "-nodes", "-subj", "/CN=test", "-addext",
                        "subjectAltName=IP:127.0.0.1", "-out", certificate, "-keyout", key],
                       check=True, capture_output=True)
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(certificate, key)
        self.server.socket = context.wrap_socket(self.server.socket, server_side=True)
        self.scheme = "https"
        return certificate

    def section(self, name, settings="replays = yes", secret=SECRET):
        return (f"[webhook {name}]\nurl = {self.scheme}://127.0.0.1:{self.port}{PATH}\n"
                f"secret = {secret}\n{settings}\n")

    def start(self):
        self.server.server_activate()
        self.thread.start()
        return self

    def accepted(self, count):
        """Waits for this many, and returns all that were answered with a success."""
        def enough():
            found = [message for message in self.messages if message.status in (200, 204)]
            return found if len(found) >= count else None
        return wait_until(enough, f"{count} deliveries")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.closing.set()
        if self.thread.is_alive():
            self.server.shutdown()
        self.server.server_close()
