package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.Side;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Table;
import io.twopoint.expression.parse.Parser;
import io.twopoint.expression.parse.Scope;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Continuation;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.Scheme;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes a task in a line, for tests of the numerics that need no server. */
public final class Ask {
    private final String equation;
    private final Map<String, Double> parameters = new HashMap<>();
    private final Map<String, Table> tables = new HashMap<>();
    private String left = "0";
    private String right = "0";
    private double start = 0;
    private double end = 1;
    private Scheme scheme;
    private MeshSpec mesh;
    private String kappa;
    private String guess;
    private String exact;
    private Continuation continuation;
    private double tolerance = Method.DEFAULT_TOLERANCE;
    private double[] at;
    private Set<Output.Extra> include = Set.of();
    private boolean diagnostics = true;

    private Ask(String equation) {
        this.equation = equation;
    }

    /** On [0, 1] with u = 0 at both ends, adaptively, unless told otherwise. */
    public static Ask of(String equation) {
        return new Ask(equation);
    }

    public Ask ends(Object left, Object right) {
        this.left = left.toString();
        this.right = right.toString();
        return this;
    }

    public Ask on(double start, double end) {
        this.start = start;
        this.end = end;
        return this;
    }

    public Ask with(String parameter, double value) {
        parameters.put(parameter, value);
        return this;
    }

    public Ask with(String name, Table table) {
        tables.put(name, table);
        return this;
    }

    public Ask by(Scheme scheme, int n) {
        return by(scheme, new MeshSpec.Generated(MeshSpec.Family.UNIFORM, n));
    }

    public Ask by(Scheme scheme, MeshSpec mesh) {
        this.scheme = scheme;
        this.mesh = mesh;
        return this;
    }

    public Ask kappa(String kappa) {
        this.kappa = kappa;
        return this;
    }

    public Ask guess(String guess) {
        this.guess = guess;
        return this;
    }

    public Ask continuing(String parameter, double from) {
        this.continuation = new Continuation(parameter, from);
        return this;
    }

    public Ask exact(String exact) {
        this.exact = exact;
        return this;
    }

    public Ask tolerance(double tolerance) {
        this.tolerance = tolerance;
        return this;
    }

    public Ask at(double... at) {
        this.at = at;
        return this;
    }

    public Ask include(Output.Extra... extras) {
        this.include = Set.of(extras);
        return this;
    }

    public Ask withoutDiagnostics() {
        this.diagnostics = false;
        return this;
    }

    public Task task() {
        Scope scope = new Scope("x", "u", parameters.keySet(), tables, 100_000, 200);
        Problem problem = new Problem(
                Expr.of(start),
                Expr.of(end),
                List.of("u"),
                List.of(new Equation(Parser.equation(equation, scope), "equation")),
                List.of(
                        new Condition.AtEnd(Side.LEFT, Parser.condition(left, scope), "left"),
                        new Condition.AtEnd(Side.RIGHT, Parser.condition(right, scope), "right")),
                List.of(),
                parameters);
        Method method = new Method(
                scheme, mesh, parse(kappa, scope.withVariable("Pe")), tolerance, parse(guess, scope), continuation);
        return new Task(problem, method, new Output(parse(exact, scope), at, include, diagnostics));
    }

    private static Expr parse(String text, Scope scope) {
        return text == null ? null : Parser.expression(text, scope);
    }

    public Solution solve() {
        return Solver.solve(task(), Budget.UNLIMITED);
    }

    @Override
    public String toString() {
        return equation + " on [" + start + ", " + end + "], left " + left + ", right " + right + ", "
                + (mesh == null ? "tolerance " + tolerance : scheme + " " + mesh)
                + (parameters.isEmpty() ? "" : ", " + parameters);
    }
}
