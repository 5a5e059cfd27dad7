"""COLNEW at its best for one problem: callbacks and exact Jacobians compiled by gcc, and timed with no Python between.

COLNEW is the collocation code of G. Bader and U. Ascher, SIAM J. Sci. Stat. Comput. 8 (1987). Debian's scilab-cli
package has it compiled.
"""

import ctypes
import itertools
import multiprocessing
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import sympy
from measure import Array, Peer
from model import Model
from problems import Contest

LIBRARIES = Path("/usr/lib/scilab")

# Collocation points a cell; 7 is the most that it takes.
POINTS = (4, 5, 6, 7)
TOLERANCES = [10.0**-k for k in range(2, 12)]

# Seconds, after which a setting counts as failed.
PATIENCE = 2

# ipar says: nonlinear or not, the points, its own first mesh, the tolerances, the work space, silence, and the
# caller's guess. A continuation step takes the last solution as its guess, on every second node of the last mesh.
DRIVER = """
static double reals[REALS];
static int integers[INTEGERS];
double solve(int points, double tolerance, int steps, const double *path, int count, double *at, double *curves) {
    int unknowns = UNKNOWNS, status;
    int ipar[11] = {NONLINEAR, points, 0, UNKNOWNS, REALS, INTEGERS, 1, 0, 1, 0, 0};
    double tolerances[UNKNOWNS], z[STATE], no_fixed_points;
    struct timespec start, stop;
    for (int j = 0; j < UNKNOWNS; j++) tolerances[j] = tolerance;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (int step = 0; step < steps; step++) {
        eps = path[step];
        colnew_(&unknowns, orders, domain, domain + 1, ends, ipar, firsts, tolerances, &no_fixed_points, integers,
                reals, &status, highest, jacobian, condition, gradient, guess);
        if (status != 1) return 0;
        ipar[2] = integers[0];
        ipar[8] = 3;
    }
    for (int i = 0; i < count; i++) {
        appsln_(at + i, z, reals, integers);
        for (int j = 0; j < UNKNOWNS; j++) curves[j * count + i] = z[firsts[j] - 1];
    }
    clock_gettime(CLOCK_MONOTONIC, &stop);
    return (stop.tv_sec - start.tv_sec) + (stop.tv_nsec - start.tv_nsec) / 1e9;
}
"""


def _source(model: Model) -> str:
    def assign(array: str, expressions: Iterable[Any]) -> str:
        in_c = {z: sympy.Symbol(f"z[{k}]") for k, z in enumerate(model.state)}
        shared, results = sympy.cse(
            [sympy.sympify(each).xreplace(in_c) for each in expressions], sympy.numbered_symbols("s")
        )
        lines = [f"double {name} = {sympy.ccode(part)};" for name, part in shared]
        return "{" + " ".join(lines + [f"{array}[{k}] = {sympy.ccode(each)};" for k, each in enumerate(results)]) + "}"

    def by_condition(rows: Iterable[list[Any]]) -> str:
        return " ".join(f"if (*which == {k + 1}) {assign('out', row)}" for k, row in enumerate(rows))

    def listed(values: Iterable[object]) -> str:
        return "{" + ", ".join(map(str, values)) + "}"

    residuals = [residual for _, residual in model.conditions]
    by_columns = [top.diff(z) for z in model.state for top in model.highest]
    gradients = [[residual.diff(z) for z in model.state] for residual in residuals]
    nonlinear = any(entry.has(*model.state) for entry in itertools.chain(by_columns, *gradients))
    guessed_tops = [guess.diff("x", order) for guess, order in zip(model.guesses, model.orders.values())]
    return f"""
        #include <math.h>
        #include <time.h>
        enum {{ UNKNOWNS = {len(model.orders)}, STATE = {len(model.state)}, NONLINEAR = {int(nonlinear)} }};
        enum {{ REALS = 12000000, INTEGERS = 1500000 }};
        void colnew_(), appsln_();
        static int orders[] = {listed(model.orders.values())}, firsts[] = {listed(k + 1 for k in model.firsts())};
        static double eps, domain[] = {listed(model.domain)}, ends[] = {listed(end for end, _ in model.conditions)};
        static void highest(double *at, double *z, double *out) {{ double x = *at; {assign("out", model.highest)} }}
        static void jacobian(double *at, double *z, double *out) {{ double x = *at; {assign("out", by_columns)} }}
        static void condition(int *which, double *z, double *out) {{ {by_condition([row] for row in residuals)} }}
        static void gradient(int *which, double *z, double *out) {{ {by_condition(gradients)} }}
        static void guess(double *at, double *z, double *out) {{
            double x = *at; {assign("z", model.guessed_state())} {assign("out", guessed_tops)}
        }}
        {DRIVER}"""


def _compile(model: Model) -> ctypes.CDLL:
    # Scilab's libraries leave symbols to each other, so all that its own program loads are linked.
    loaded = subprocess.check_output(["ldd", "/usr/bin/scilab-cli-bin"], text=True).split()
    libraries = [word for word in loaded if Path(word).parent == LIBRARIES]
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "problem.c"), Path(folder, "problem.so")
        source.write_text(_source(model))
        linking = ["-Wl,--no-as-needed", *libraries, f"-Wl,-rpath,{LIBRARIES}", "-lm"]
        subprocess.run(["gcc", "-O3", "-shared", "-fPIC", "-o", str(target), str(source), *linking], check=True)
        library = ctypes.CDLL(str(target))
    library.solve.restype = ctypes.c_double
    return library


class _Setting:
    def __init__(self, library: ctypes.CDLL, contest: Contest, path: list[float], points: int, tolerance: float):
        self.curves: Array = np.zeros_like(contest.expected)
        self._solve = library.solve
        self._path = np.array(path, float)
        self._arguments = (points, ctypes.c_double(tolerance), len(path), self._path.ctypes)
        self._at = (len(contest.at), contest.at.ctypes, self.curves.ctypes)

    def seconds(self) -> float:
        """Zero if COLNEW reports a failure."""
        return float(self._solve(*self._arguments, *self._at))

    def ends_in_time(self) -> bool:
        """Tries it in a process of its own, since COLNEW cannot be interrupted."""
        trial = multiprocessing.get_context("fork").Process(target=self.seconds)
        trial.start()
        trial.join(PATIENCE)
        trial.kill()
        trial.join()
        return trial.exitcode == 0


def fastest(contest: Contest) -> Peer | None:
    """Nothing if no settings are accurate enough."""
    library = _compile(contest.model)
    accurate: list[tuple[float, _Setting]] = []
    for path, points in itertools.product(contest.model.paths(), POINTS):
        for tolerance in TOLERANCES:
            setting = _Setting(library, contest, path, points, tolerance)
            seconds = setting.seconds() if setting.ends_in_time() else 0
            if seconds and contest.accepts(setting.curves):
                accurate.append((min(setting.seconds() for _ in range(9 if seconds < 0.05 else 1)), setting))
                break
            if not seconds or any(seconds > 10 * best + 0.005 for best, _ in accurate):
                break
    if not accurate:
        return None
    best = min(accurate, key=lambda each: each[0])[1]
    return Peer(best.seconds, contest.error(best.curves))
