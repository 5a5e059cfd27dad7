import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from twopoint import InvalidRequest, Table, TwopointWarning, Unsolved
from twopoint._transport import Transport

CLAMPED = ["w(0) = w'(0) = 0", "w(1) = w'(1) = 0"]


def close(actual, expected, tolerance=1e-8):
    assert np.shape(actual) == np.shape(expected)
    assert_allclose(actual, expected, rtol=0, atol=tolerance * np.max(np.abs(expected)))


def test_a_solution_has_its_results_by_name(client):
    beam = client.solve("w'''' = 384", conditions=CLAMPED, outputs={"sag": "max(w)", "moment": "-w''"})
    close(beam.curves["w"], 16 * beam.x**2 * (1 - beam.x) ** 2)
    close(beam["moment"], -32 + 192 * beam.x * (1 - beam.x))
    close(beam.values["sag"], 1)
    assert set(beam.errors) == {"w", "sag", "moment"}
    assert "sag = 1" in repr(beam)
    with pytest.raises(KeyError, match="has w, moment, sag"):
        beam["u"]


def test_a_call_meets_the_tolerance_inside_a_layer_and_keeps_the_shape(client):
    layer = client.solve("1e-6*T'' + T' = 0", left=1, right=0, tolerance=1e-10)
    x = np.random.default_rng(1).uniform(0, 1e-5, (3, 4))
    close(layer(x), np.exp(-1e6 * x), 1e-10)
    close(layer(2e-6), np.exp(-2), 1e-9)
    close(layer([1e-6], "T'"), [-1e6 / np.e], 1e-7)
    assert isinstance(layer(0), float) and layer([]).shape == (0,)
    assert 0 < layer.errors["T"] < 1e-10
    with pytest.raises(InvalidRequest, match="outside the domain"):
        layer(2)


def test_a_system_gives_a_row_for_each_unknown_anywhere_on_an_infinite_domain(client):
    decay = client.solve(["f' = -g", "g' = -f"], domain=(0, np.inf), conditions=["f(0) = 2", "g(inf) = 0"])
    x = np.array([0.3, 500])
    close(decay(x), 2 * np.exp([-x, -x]))
    close(decay(0.3, "g"), 2 * np.exp(-0.3))


def test_a_free_end_and_its_sensitivity(client):
    found = client.solve(
        "u'' = a",
        domain=[0, "s"],
        conditions=["u(0) = 4", "u(s) = u'(s) = 0"],
        solve_for="s",
        parameters={"a": np.float32(2)},
        sensitivities="a",
    )
    close(found["s"], 2)
    close(found.sensitivities["a"]["s"], -0.5)
    x = np.array([0.5, 1.5])
    close(found.at(x).sensitivities["a"]["u"], x * (x - 2) / 2, 1e-7)


def test_complex_results_are_complex(client):
    wave = client.solve(
        "z'' = -k^2*z", left=1j, right="z' = i*k*z", parameters={"k": 3}, outputs={"end": "z(1)"}, sensitivities=["k"]
    )
    close(wave.u, 1j * np.exp(3j * wave.x))
    close(wave["end"], 1j * np.exp(3j))
    close(wave(0.4), 1j * np.exp(1.2j))
    close(wave.sensitivities["k"]["end"], -np.exp(3j), 1e-7)


X = np.array([0, 0.5, 1])


@pytest.mark.parametrize("k", [(X, 1 + X), [X, 1 + X], np.c_[X, 1 + X], Table(X, 1 + X, "pchip")])
def test_arrays_go_in_as_tables(client, k):
    close(client.solve("(k(x)*T')' = 0", tables={"k": k}, left=0, right=1)(0.3), np.log2(1.3))
    close(client.solve(diffusion=k, form="conservative", left=0, right=1)(0.3), np.log2(1.3))


def test_a_solution_serves_as_a_guess(client):
    bratu = {"equation": "u'' + k*exp(u) = 0", "left": 0, "right": 0}
    upper = client.solve(**bratu, parameters={"k": 2}, guess="3*sin(pi*x)")
    close(client.solve(**bratu, parameters={"k": 32 / np.cosh(2) ** 2}, guess=upper)(0.5), 2 * np.log(np.cosh(2)))


@pytest.mark.parametrize(
    "fields, message",
    [
        ({"tables": {"k": (X, [1, np.nan, 2])}}, "tables/k holds nan at index 1"),
        ({"tables": {"k": (X, 1j * X)}}, "real numbers"),
        ({"at": np.ma.masked_equal(X, 1)}, "masked"),
        ({"parameters": {"k": 1j}}, "definitions"),
        ({"parameters": {"k": np.inf}}, "parameters/k is inf"),
        ({"source": np.sin}, "expression as text"),
    ],
)
def test_what_json_cannot_hold_is_named(client, fields, message):
    with pytest.raises((ValueError, TypeError), match=message):
        client.solve("u'' = 0", left=0, right=1, **fields)


@pytest.fixture
def routes(monkeypatch):
    seen, post = [], Transport.post
    monkeypatch.setattr(Transport, "post", lambda self, route, body: seen.append(route) or post(self, route, body))
    return seen


def test_a_large_mesh_comes_as_npy_with_its_error(client, routes):
    fine = client.solve("y'' = -1", left=0, right=0, n=50_000, include="derivative")
    assert "solve.npy" in routes
    close(fine["y"], fine.x * (1 - fine.x) / 2)
    close(fine["y'"], 0.5 - np.linspace(0, 1, 50_001), 1e-6)
    assert fine.errors["y"] < 1e-9


def test_many_points_of_a_complex_system_come_as_npy_with_its_values(client, routes):
    x = np.linspace(0, 1, 30_000)
    wave = client.solve(["θ' = i*θ", "u' = 1"], conditions=["θ(0) = 1", "u(0) = 0"], outputs={"end": "θ(1)"}, at=x)
    assert routes == ["solve.npy", "solve"]
    close(wave["θ"], np.exp(1j * x))
    close(wave["end"], np.exp(1j))
    close(wave(x[::-1], "u"), x[::-1])


def test_a_warning_is_a_python_warning_at_the_callers_line(client):
    with pytest.warns(TwopointWarning) as caught:
        wiggly = client.solve("0.001*u'' = u'", left=0, right=1, scheme="central", n=10)
    assert "PECLET_EXCEEDED" in [each.message.code for each in caught]
    assert {each.filename for each in caught} == {__file__}
    assert len(wiggly.warnings) == len(caught)
    wiggly(0.5)  # and a call does not repeat it


def test_a_refusal_points_into_the_expression(client):
    with pytest.raises(InvalidRequest) as caught:
        client.solve(["f' = g", "g' = 2*kappa*f"], conditions=["f(0) = 0", "g(0) = 1"])
    (fault,) = pickle.loads(pickle.dumps(caught.value)).faults
    assert (fault.pointer, fault.name, fault.position) == ("/equations/1", "kappa", 7)
    assert str(caught.value).splitlines()[-2:] == ["    g' = 2*kappa*f", "           ^"]


def test_a_problem_with_no_solution_is_unsolved(client):
    with pytest.raises(Unsolved, match="NO_UNIQUE_SOLUTION") as caught:
        client.solve("u'' = 1", left="u' = 0", right="u' = 0")
    assert caught.value.status == 422


def test_a_plot_has_each_curve_on_its_own_axes(client):
    solution = client.solve(["f' = 1", "g' = i"], conditions=["f(0) = 0", "g(0) = 0"], at=[1, 0])
    first, second = solution.plot()
    close(first.lines[0].get_xydata(), [[0, 0], [1, 1]])
    assert [line.get_label() for line in second.lines] == ["Re g", "Im g"]
