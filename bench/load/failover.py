"""Two replicas behind nginx with deploy/nginx.conf. One is ended under load, and no request may be lost."""

import http.client
import re
import signal
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from harness import HOST, MB, ROOT, SOLVE, Service, call, free_port, require, run, wait_until

CLIENTS = 8
SECONDS = 20
MOST_CALLS = 100_000  # of one client
PROBLEM: dict[str, object] = {"advection": 5, "source": "sin(pi*x)", "left": 0, "right": 1}


@contextmanager
def nginx(replicas: list[Service]) -> Iterator[int]:
    """Runs the shipped settings with nothing changed but the addresses, and gives the port."""
    port = free_port()
    site = (ROOT / "deploy" / "nginx.conf").read_text().replace("listen 8081", f"listen {HOST}:{port}")
    site = re.sub(r"server replica:8080(.*)", "".join(rf"server {HOST}:{r.port}\1" for r in replicas), site)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        spools = "".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
        main = (
            f"daemon off; pid nginx.pid; error_log error.log; events {{}} http {{ access_log off; {spools}\n{site} }}"
        )
        Path(folder, "nginx.conf").write_text(main)
        with subprocess.Popen(["nginx", "-p", folder, "-c", "nginx.conf", "-e", "error.log"]) as process:
            try:
                wait_until(lambda: call(port, "/actuator/health/readiness").status == 200, "nginx")
                yield port
            finally:
                process.terminate()


def end_one(how: signal.Signals, problems: list[dict[str, object]]) -> None:
    with Service() as doomed, Service() as survivor, nginx([doomed, survivor]) as port:
        answers = [call(survivor.port, SOLVE, problem).body for problem in problems]
        deadline = time.monotonic() + SECONDS

        def client(first: int) -> Counter[str]:
            outcomes: Counter[str] = Counter()
            while time.monotonic() < deadline and outcomes.total() < MOST_CALLS:
                kind = (first + outcomes.total()) % len(problems)
                try:
                    reply = call(port, SOLVE, problems[kind])
                    outcomes["right" if (reply.status, reply.body) == (200, answers[kind]) else reply.outcome()] += 1
                except (OSError, http.client.HTTPException) as failure:
                    outcomes[type(failure).__name__] += 1
            return outcomes

        with ThreadPoolExecutor(CLIENTS) as pool:
            clients = pool.map(client, range(CLIENTS))
            time.sleep(SECONDS / 2)
            wait_until(lambda: doomed.metric("bvp_requests_computing") > 0, "work on the doomed replica")
            doomed.process.send_signal(how)
            total: Counter[str] = sum(clients, Counter())
        doomed.process.wait(60)
        require(set(total) == {"right"}, f"{how.name} to one replica under load: {dict(total)}")

        require(call(port, SOLVE, b" " * (129 * MB)).outcome() == "413 TOO_LARGE", "nginx's 413 has the service's form")
        paths = ("/actuator/prometheus", "/actuator/prometheus;x", "/actuator;x/%70rometheus")
        require(all(call(port, path).status == 404 for path in paths), "nginx hides the metrics")
        survivor.process.kill()
        require(call(port, SOLVE, PROBLEM).outcome() == "503 BUSY", "with no replica left the answer is a 503")


def main() -> None:
    short_replies = [PROBLEM | {"n": 100}, PROBLEM | {"n": 1_000_000, "at": [0.5]}]
    # No proxy can repeat a reply that it has begun to pass on, so long replies are safe only from an orderly stop.
    end_one(signal.SIGKILL, short_replies)
    end_one(signal.SIGTERM, [*short_replies, PROBLEM | {"n": 100_000}])


if __name__ == "__main__":
    run(main)
