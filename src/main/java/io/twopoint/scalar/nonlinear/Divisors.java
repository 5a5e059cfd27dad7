package io.twopoint.scalar.nonlinear;

import static io.twopoint.scalar.SecondOrderEquation.CURVATURE;
import static io.twopoint.scalar.SecondOrderEquation.SLOPE;
import static io.twopoint.scalar.SecondOrderEquation.U;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.analysis.PoleSearch;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The denominators of one expression that depend on u. A change of sign in one of them is a pole if the expression
 * blows up there, and a removable singularity if not.
 */
final class Divisors {
    /** The quotient is the whole expression here, in which a pole may be faint. */
    private static final int BISECTIONS = 40;

    /** A sample starts with this many numbers, x, u, u' and Φ', and goes on with the divisors. */
    private static final int STATE = 4;

    private final ScalarProblem problem;
    private final Expr expression;
    private final List<Expr> divisors;

    Divisors(ScalarProblem problem, Expr expression) {
        this.expression = expression;
        this.problem = problem;
        this.divisors = expression.isAffineIn(Trait.UNKNOWN) ? List.of() : divisorsIn(expression);
    }

    private static List<Expr> divisorsIn(Expr expression) {
        List<Expr> found = new ArrayList<>();
        for (Expr node : Trees.nodes(List.of(expression), Trait.UNKNOWN)) {
            if (node instanceof Operation operation) {
                operation.divisor().ifPresent(found::add);
            }
        }
        List<Expr> factors = new ArrayList<>(PoleSearch.factors(found));
        factors.removeIf(factor -> !factor.has(Trait.UNKNOWN));
        return factors;
    }

    boolean exist() {
        return !divisors.isEmpty();
    }

    /** Whether the step from one state to the other passes a pole at one of these points. */
    boolean havePoleBetween(TrialFunction from, TrialFunction to, double[] x) {
        double[][] before = sample(from, x);
        double[][] after = sample(to, x);
        for (int j = 0; j < x.length; j++) {
            if (isBetween(before[j], after[j])) {
                return true;
            }
        }
        return false;
    }

    /** Whether the state itself passes a pole, judged between the points where a divisor is least and greatest. */
    boolean havePoleAlong(TrialFunction state, double[] x) {
        List<double[]> samples = List.of(sample(state, x));
        for (int k = 0; k < divisors.size(); k++) {
            int place = STATE + k;
            Comparator<double[]> byDivisor = Comparator.comparingDouble(sample -> sample[place]);
            if (isBetween(Collections.min(samples, byDivisor), Collections.max(samples, byDivisor))) {
                return true;
            }
        }
        return false;
    }

    private double[][] sample(TrialFunction state, double[] x) {
        List<Expr> along = problem.balanceState(state);
        List<Expr> all = new ArrayList<>(List.of(Expr.X));
        all.addAll(along);
        all.addAll(Trees.substitute(divisors, along));
        Program program = Program.of(all);
        double[][] samples = new double[x.length][];
        for (int j = 0; j < x.length; j++) {
            samples[j] = program.at(x[j]);
        }
        return samples;
    }

    private boolean isBetween(double[] a, double[] b) {
        for (int k = 0; k < divisors.size(); k++) {
            if (Math.signum(a[STATE + k]) * Math.signum(b[STATE + k]) < 0 && blowsUp(divisors.get(k), a, b)) {
                return true;
            }
        }
        return false;
    }

    /** Along the straight line from one sample to the other. */
    private boolean blowsUp(Expr divisor, double[] a, double[] b) {
        Program program = Program.of(List.of(divisor, expression), List.of(U, SLOPE, CURVATURE));
        return PoleSearch.blowsUp(
                fraction -> {
                    double[] state = new double[STATE - 1];
                    Arrays.setAll(state, k -> a[k + 1] + fraction * (b[k + 1] - a[k + 1]));
                    return program.at(a[0] + fraction * (b[0] - a[0]), state);
                },
                BISECTIONS);
    }
}
