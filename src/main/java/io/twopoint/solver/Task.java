package io.twopoint.solver;

import io.twopoint.problem.Problem;
import java.util.Map;
import java.util.Set;

/** One solve: what is asked, how to go about it, and what to report. */
public record Task(Problem problem, Method method, Output output) {
    /** The same task at another value of one parameter. Nothing is parsed again. */
    public Task withParameter(String name, double value) {
        return new Task(problem.withParameter(name, value), method, output);
    }

    /** The same problem and start, solved adaptively to this tolerance, for its solution as a function and nothing else. */
    public Task bare(double tolerance) {
        return new Task(
                problem,
                new Method(null, null, null, tolerance, method.guess(), method.continuation(), method.guesses()),
                new Output(null, new double[0], Set.of(), false, Map.of(), output.namedCurves()));
    }
}
