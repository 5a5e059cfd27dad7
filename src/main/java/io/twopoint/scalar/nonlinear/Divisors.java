package io.twopoint.scalar.nonlinear;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The denominators of one expression that depend on u. A change of sign in one of them is a pole if the expression
 * blows up there, and a removable singularity if not.
 */
final class Divisors {
    private static final int BISECTIONS = 40;

    /**
     * Next to a pole the expression is at least this many times its size on either side; at 0/0, as in sin(u)/u, it is
     * not. A lower factor would take steep slopes for poles.
     */
    private static final double BLOW_UP = 1e4;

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
        Deque<Expr> pending = new ArrayDeque<>();
        for (Expr node : Trees.nodes(List.of(expression), Trait.UNKNOWN)) {
            if (node instanceof Operation operation) {
                operation.divisor().ifPresent(pending::add);
            }
        }
        List<Expr> found = new ArrayList<>();
        for (Set<Expr> seen = new HashSet<>(); !pending.isEmpty(); ) {
            Expr next = pending.remove();
            if (!next.has(Trait.UNKNOWN) || !seen.add(next)) {
                continue;
            }
            // The zeros of a product or a power are those of its parts, which change sign there even if the whole does
            // not.
            if (next instanceof Operation operation && operation.isProductOrPower()) {
                pending.addAll(operation.operands());
            } else {
                found.add(next);
            }
        }
        return found;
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

    /** Follows the straight line from a to b, with the variable as the fraction of the way, to the divisor's zero. */
    private boolean blowsUp(Expr divisor, double[] a, double[] b) {
        List<Expr> line = new ArrayList<>();
        for (int k = 0; k < STATE; k++) {
            line.add(Expr.of(a[k]).plus(Expr.X.times(b[k] - a[k])));
        }
        List<Expr> ofShare = Trees.withVariable(List.of(divisor, expression), line.get(0));
        Program program = Program.of(Trees.substitute(ofShare, line.subList(1, STATE)));
        double[] first = program.at(0);
        double[] last = program.at(1);
        double low = 0;
        double high = 1;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            boolean passed = !(program.at(middle)[0] * Math.signum(first[0]) > 0);
            low = passed ? low : middle;
            high = passed ? middle : high;
        }
        double[] next = program.at(low);
        return Math.abs(next[1]) > BLOW_UP * (Math.abs(first[1]) + Math.abs(last[1]));
    }
}
