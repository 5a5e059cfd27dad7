package io.twopoint.solver;

import io.twopoint.problem.Problem;

/** One solve: what is asked, how to go about it, and what to report. */
public record Task(Problem problem, Method method, Output output) {
    /** The same task at another value of one parameter. Nothing is parsed again. */
    public Task withParameter(String name, double value) {
        return new Task(problem.withParameter(name, value), method, output);
    }
}
