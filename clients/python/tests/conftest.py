"""The tests need a running service: TWOPOINT_URL says where, and TWOPOINT_KEY gives its API key if it has one."""

import json
import os
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from twopoint import Client

os.environ["MPLBACKEND"] = "Agg"
os.environ["no_proxy"] = "127.0.0.1"


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::twopoint.TwopointWarning")


@pytest.fixture
def url():
    return os.environ.get("TWOPOINT_URL") or pytest.skip("TWOPOINT_URL names no service")


@pytest.fixture
def client(url):
    return Client(url, os.environ.get("TWOPOINT_KEY"))


class Scripted(HTTPServer):
    """Answers with each of `replies` in turn, as (status, headers, body), and keeps what it was asked."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.replies = []
        self.requests = []


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.requests.append((self.path, self.headers))
        status, headers, body = self.server.replies.pop(0)
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body if isinstance(body, bytes) else json.dumps(body).encode())

    do_GET = do_POST

    def log_message(self, *args):
        pass


@pytest.fixture
def scripted():
    with Scripted() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()
