package io.twopoint.problem.rewrite;

import io.twopoint.core.InvalidProblem;
import io.twopoint.expression.Expr;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A canonical form while it is being put together. Points are still expressions, and conditions may hold any derivative. */
final class Draft {
    /** Each constant is a dense column of the Jacobian. */
    private static final int MAX_CONSTANTS = 500;

    /** A condition at a point. */
    record Pin(Expr point, boolean fromLeft, Expr residual, String field) {}

    /** A jump at a point. */
    record Rise(Expr point, int function, int constant) {}

    final Problem problem;
    final Landmarks landmarks;
    final List<CanonicalForm.Unknown> functions = new ArrayList<>();

    /** Equation j determines the highest derivative of function j. */
    final List<Equation> equations = new ArrayList<>();

    /** An equation in the form that serves best at a single point, where that differs. */
    final Map<Integer, Expr> pointwise = new HashMap<>();

    final List<CanonicalForm.Constant> constants = new ArrayList<>();
    final List<Pin> pins = new ArrayList<>();
    final List<Rise> rises = new ArrayList<>();

    Draft(Problem problem, Expr start, Expr end) {
        this.problem = problem;
        double[] values = new double[problem.solveFor().size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = problem.parameters().getOrDefault(problem.solveFor().get(k), 1.0);
            constants.add(new CanonicalForm.Constant(Expr.of(values[k])));
        }
        this.landmarks = new Landmarks(start, end, values);
    }

    Expr.Placeholder addConstant(Expr start, String field) {
        if (constants.size() >= MAX_CONSTANTS) {
            throw new InvalidProblem(
                    field,
                    "The problem has more than " + MAX_CONSTANTS
                            + " unknown numbers, counting point sources, point values and integrals. Replace many point sources by a distributed one.");
        }
        constants.add(new CanonicalForm.Constant(start));
        return new Expr.Placeholder(constants.size() - 1);
    }

    /** Adds a condition that holds as the limit from the right, or at the right end from the left. */
    void pin(Expr point, Expr residual, String field) {
        Expr known = landmarks.add(point, field);
        pins.add(new Pin(known, known.equals(landmarks.end()), residual, field));
    }

    /** @param points the landmarks in order */
    CanonicalForm finished(List<Expr> points, List<Expr> typed, List<FractionalPowers.Base> roots) {
        List<CanonicalForm.PointCondition> conditions = new ArrayList<>();
        for (Pin pin : pins) {
            conditions.add(
                    new CanonicalForm.PointCondition(points.indexOf(pin.point), pin.fromLeft, pin.residual, pin.field));
        }
        List<CanonicalForm.Jump> jumps = new ArrayList<>();
        for (Rise rise : rises) {
            jumps.add(new CanonicalForm.Jump(points.indexOf(rise.point), rise.function, rise.constant));
        }
        return new CanonicalForm(
                problem,
                List.copyOf(functions),
                List.copyOf(equations),
                List.copyOf(constants),
                points,
                List.copyOf(conditions),
                List.copyOf(jumps),
                typed,
                roots);
    }

    int order(int function) {
        return functions.get(function).order();
    }

    Expr.Unknown highest(int function) {
        return new Expr.Unknown(function, order(function));
    }

    void setResidual(int equation, Expr residual) {
        equations.set(equation, new Equation(residual, equations.get(equation).field()));
    }
}
