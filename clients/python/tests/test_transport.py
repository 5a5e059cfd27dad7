"""What the client does with replies that a scripted server sends."""

import os
import sys
import time
from email.utils import formatdate

import pytest
from twopoint import Client, InvalidRequest, Refusal

SOLVED = (200, {}, {"x": [0, 0.5, 1], "u": [0, 0.5, 1], "warnings": []})
BUSY = {"status": 503, "code": "BUSY", "detail": "Try again."}


@pytest.fixture
def waits(monkeypatch):
    slept = []
    monkeypatch.setattr(time, "sleep", slept.append)
    return slept


def test_it_waits_as_long_as_retry_after_says(scripted, waits):
    date = formatdate(time.time() + 30, usegmt=True)
    scripted.replies = [(503, {"Retry-After": "2"}, BUSY), (429, {"Retry-After": date}, b"slow down"), SOLVED]
    assert Client(scripted.url).solve(left=0, right=1).u[1] == 0.5
    assert waits == [2, pytest.approx(25, abs=5)]


@pytest.mark.parametrize("headers, expected", [({"Retry-After": "4"}, [4, 4]), ({"Retry-After": "soon"}, []), ({}, [])])
def test_its_patience_ends(scripted, waits, headers, expected):
    scripted.replies = [(503, headers, BUSY)] * 3
    with pytest.raises(Refusal, match="BUSY"):
        Client(scripted.url, patience=10).solve(left=0, right=1)
    assert waits == expected


def test_the_key_goes_to_the_service_and_follows_no_redirect(scripted):
    scripted.replies = [(302, {"Location": scripted.url + "/elsewhere"}, b""), SOLVED]
    client = Client(scripted.url + "/behind/proxy/", "secret")
    with pytest.raises(Refusal, match="HTTP_302"):
        client.solve(left=0, right=1)
    ((path, headers),) = scripted.requests
    assert (path, headers["Authorization"]) == ("/behind/proxy/api/v1/solve", "Bearer secret")
    assert "secret" not in repr(client)


@pytest.mark.skipif("TWOPOINT_KEY" not in os.environ, reason="the service has no key")
def test_the_service_refuses_another_key(url):
    with pytest.raises(Refusal) as caught:
        Client(url, "another").solve(left=0, right=1)
    assert caught.value.status == 401


@pytest.mark.parametrize("arguments", [("localhost:8080",), ("ftp://127.0.0.1",), ("http://127.0.0.1", "secret\n")])
def test_a_bad_address_or_key_is_refused_at_once(arguments):
    with pytest.raises(ValueError) as caught:
        Client(*arguments)
    assert "secret" not in str(caught.value)


@pytest.mark.parametrize("reply", [(200, {}, b"<html>"), (200, {"Content-Length": "99"}, b"{")])
def test_a_reply_that_is_not_the_services_is_a_connection_error(scripted, reply):
    scripted.replies = [reply]
    with pytest.raises(ConnectionError, match=scripted.url):
        Client(scripted.url).solve(left=0, right=1)


def test_a_position_in_utf16_units_becomes_an_index(scripted):
    fault = {"pointer": "/definitions/a~1b", "detail": "Unknown.", "position": 5}
    scripted.replies = [(400, {}, {"status": 400, "code": "INVALID_REQUEST", "detail": "", "errors": [fault]})]
    with pytest.raises(InvalidRequest) as caught:
        Client(scripted.url).solve(definitions={"a/b": "𝜅 + q"})
    assert caught.value.faults[0].position == 4


def test_a_call_that_finds_another_solution_says_so(scripted):
    scripted.replies = [SOLVED, (200, {}, {"x": [0.5] * 6, "u": [3] * 6, "warnings": []})]
    with pytest.raises(RuntimeError, match="another solution"):
        Client(scripted.url).solve(left=0, right=1)(0.5)


def test_a_plot_without_matplotlib_says_what_to_install(scripted, monkeypatch):
    scripted.replies = [SOLVED]
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        Client(scripted.url).solve(left=0, right=1).plot()
