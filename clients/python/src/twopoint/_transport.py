"""HTTP: the key, waiting while the service is busy, and refusals."""

import http.client
import json
import time
import urllib.error
import urllib.parse
import urllib.request
from datetime import timezone
from email.message import Message
from email.utils import parsedate_to_datetime
from typing import Any

from ._errors import Json, Refusal, refusal

# A proxy's rate limit, and the service's own BUSY.
_TRY_AGAIN = (429, 503)

# This keeps a Retry-After of 0 from becoming a tight loop.
_MIN_WAIT_SECONDS = 0.1


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """A redirect would turn the POST into a GET, and could carry the key to another host."""

    def redirect_request(self, *args: Any, **kwargs: Any) -> None:
        return None


class Transport:
    def __init__(self, url: str, api_key: str | None, timeout: float, patience: float) -> None:
        parts = urllib.parse.urlsplit(url)
        if parts.scheme not in ("http", "https") or not parts.hostname or "@" in parts.netloc:
            raise ValueError("Give the service's address with no user name, as in 'http://localhost:8080'.")
        if api_key is not None and not (api_key and api_key.isascii() and api_key.isprintable()):
            raise ValueError("The API key must be printable ASCII. Strip the line break if it came from a file.")
        self.url = url.rstrip("/").removesuffix("/api/v1")
        self._headers = {"Content-Type": "application/json"}
        if api_key is not None:
            self._headers["Authorization"] = "Bearer " + api_key
        self._timeout = timeout
        self._patience = patience

    def json(self, route: str, request: Json) -> Json:
        body, _ = self.post(route, request)
        try:
            reply: Json = json.loads(body)
        except ValueError:
            raise ConnectionError(f"{self.url} did not answer with JSON. Is that Twopoint's address?") from None
        return reply

    def post(self, route: str, request: Json) -> tuple[bytes, Message]:
        body = json.dumps(request, allow_nan=False, separators=(",", ":")).encode()
        waited = 0.0
        while True:
            status, reply, headers = self._exchange(route, body)
            if status == 200:
                return reply, headers
            wait = _retry_after(headers) if status in _TRY_AGAIN else None
            if wait is None or waited + wait > self._patience:
                raise self._refusal(status, reply, request)
            time.sleep(wait)
            waited += wait

    def _exchange(self, route: str, body: bytes) -> tuple[int, bytes, Message]:
        request = urllib.request.Request(f"{self.url}/api/v1/{route}", body, self._headers)
        try:
            try:
                with urllib.request.build_opener(_NoRedirects).open(request, timeout=self._timeout) as response:
                    return response.status, response.read(), response.headers
            except urllib.error.HTTPError as response:
                with response:
                    return response.code, response.read(), response.headers
        except (OSError, http.client.HTTPException) as error:
            raise ConnectionError(f"No answer from {self.url}: {getattr(error, 'reason', error)}") from error

    def _refusal(self, status: int, body: bytes, request: Json) -> Refusal:
        try:
            return refusal(json.loads(body), request)
        except (ValueError, LookupError, TypeError):  # a proxy's page, and not the service's problem details
            return Refusal(status, f"HTTP_{status}", f"{self.url} answered {status}. Check the address and any proxy.")


def _retry_after(headers: Message) -> float | None:
    """The seconds to wait. The header holds either those or a date (RFC 9110, section 10.2.3)."""
    text = headers.get("Retry-After", "").strip()
    try:
        if text.isdigit():
            return max(_MIN_WAIT_SECONDS, float(text))
        date = parsedate_to_datetime(text)
        return max(_MIN_WAIT_SECONDS, date.replace(tzinfo=date.tzinfo or timezone.utc).timestamp() - time.time())
    except ValueError:
        return None
