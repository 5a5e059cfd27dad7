import numpy as np
import pytest
from numpy.testing import assert_allclose
from twopoint import Data, InvalidRequest, TwopointWarning, Unsolved

BRATU = {"equation": "u'' + k*exp(u) = 0", "left": 0, "right": 0}
FIN = {
    "equation": "k*T'' = 400*h*(T - 20)",
    "domain": [0, 0.1],
    "left": 100,
    "right": "T' = 0",
    "parameters": {"k": 200, "h": 100},
}
X = np.linspace(0.01, 0.1, 10)


def fin(x):
    return 20 + 80 * np.cosh(8 * (0.1 - x)) / np.cosh(0.8)  # h = 32


def test_the_modes_of_a_string(client):
    modes = client.eigenvalues("-y'' = lam*y", left=0, right=0, eigenvalue="lam", count=3)
    assert_allclose(modes.values, (np.pi * np.arange(1, 4)) ** 2, rtol=1e-8)
    assert [mode.index for mode in modes] == [0, 1, 2]
    assert_allclose(modes[1](X), np.sin(2 * np.pi * X), atol=1e-7)
    assert_allclose(modes[2].solution["y"], np.sin(3 * np.pi * modes[2].solution.x), atol=1e-7)
    assert len(modes.plot().lines) == 3


def test_complex_eigenvalues_are_complex(client):
    modes = client.eigenvalues("u'' = (s^2 + 2*s)*u", left=0, right=0, eigenvalue="s", count=1, near=-1 - 6j)
    assert_allclose(modes.values, [-1 - 1j * np.sqrt(4 * np.pi**2 - 1)], rtol=1e-8)


def test_both_solutions_of_bratus_problem(client):
    k = 32 / np.cosh(2) ** 2
    diagram = client.branches(
        **BRATU, parameters={"k": 1}, parameter="k", range=(0.5, 4), measure="u(0.5)", solutions_at=k
    )
    assert_allclose([fold.value for fold in diagram.folds], [3.513830719], rtol=1e-8)
    lower, upper = diagram.solutions
    assert lower.measure < upper.measure
    assert_allclose(upper.solution(X), 2 * np.log(np.cosh(2) / np.cosh(4 * X - 2)), atol=1e-7)
    assert set(diagram.branches[0].unstable_modes) == {0, 1}
    assert_allclose(diagram.plot().lines[-1].get_xdata(), [3.513830719])


def test_a_sweep_warns_of_a_value_with_no_solution(client):
    with pytest.warns(TwopointWarning, match="At k = 0"):
        sweep = client.sweep(
            "u'' = k*u - 1",
            left="u' = 0",
            right="u' = 0",
            outputs={"level": "u(0)"},
            parameter="k",
            values=np.array([2, 0, 4]),
        )
    assert_allclose(sweep["level"], [0.5, np.nan, 0.25])
    assert sweep.solutions[1] is None and isinstance(sweep.refusals[1], Unsolved)
    assert_allclose(sweep.solutions[2](0.3), 0.25)
    assert_allclose(sweep.plot("level").lines[0].get_ydata(), [np.nan, 0.5, 0.25])
    assert len(sweep.plot().lines) == 2


def test_a_fit_with_one_sigma_for_all_readings(client):
    fit = client.fit(**FIN, fit="h", data=Data("T", X, fin(X), sigma=0.2))
    assert_allclose(fit.values["h"], 32, rtol=1e-6)
    by_m = 80 * ((0.1 - X) * np.sinh(8 * (0.1 - X)) - 0.1 * np.tanh(0.8) * np.cosh(8 * (0.1 - X))) / np.cosh(0.8)
    assert_allclose(fit.standard_errors["h"], 0.2 * 8 / np.linalg.norm(by_m), rtol=1e-5)
    assert_allclose(fit.solution(0.033), fin(0.033), rtol=1e-7)
    above, below = fit.plot()
    assert_allclose(above.lines[1].get_ydata(), fin(X))
    assert_allclose(below.lines[0].get_ydata(), 0, atol=1e-5)


def test_parameters_that_cannot_be_told_apart(client):
    with pytest.warns(TwopointWarning, match="NOT_IDENTIFIABLE.*h/k"):
        fit = client.fit(**FIN, fit=["h", "k"], data=[{"of": "T(0.1)", "values": [fin(0.1)]}, Data("T", X, fin(X))])
    assert fit.standard_errors == {} and np.isnan(fit.correlation).all()


def test_a_refusal_points_into_a_nested_field(client):
    with pytest.raises(InvalidRequest) as caught:
        client.fit(**FIN, fit="h", data=Data("T + q", X, X))
    assert [(fault.text, fault.position) for fault in caught.value.faults] == [("T + q", 4)]
