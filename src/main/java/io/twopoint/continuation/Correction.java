package io.twopoint.continuation;

import io.twopoint.newton.NewtonLog;
import io.twopoint.newton.NewtonRun;

/** A run of Newton's method on one member of a family. Once it has converged, it is a point on the path. */
record Correction<T, R>(NonlinearProblem<T, R> problem, NewtonRun<T, R> run) {
    static <T, R> Correction<T, R> of(NonlinearProblem<T, R> problem, T guess, NewtonLog log) {
        return new Correction<>(problem, new NewtonRun<>(problem, guess, log));
    }

    T solution() {
        return run.current();
    }
}
