package io.twopoint.expression.analysis;

import static io.twopoint.expression.Arithmetic.NEAR_OVERFLOW;

import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Operator;
import io.twopoint.expression.Program;
import io.twopoint.expression.Tape;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Finds the spikes, films and steep steps that sample points would miss. A subexpression hides something on a piece
 * when its change is crowded into a small part of it: when its steepest slope times the width far exceeds its range.
 * Such pieces are halved until none is left. Every subexpression is judged by its own size, so a small spike on a large
 * background is found too. The ranges come from interval arithmetic, by {@link Enclosure}.
 */
public final class NarrowFeatures {
    /** A change over 1/24 of a piece cannot slip between twelve Gauss points, whose widest gap is 1/8. A smaller bound would only add cells. */
    private static final double CROWDING = 24;

    /** A change below this fraction of the subexpression's largest value is round-off. */
    private static final double NEGLIGIBLE = 1e-15;

    /** Pieces are graded toward a singularity down to this fraction, where even a faint one stands out from the rest. */
    private static final double GRADED = 0.05;

    /** 0/0 within this fraction of the interval is taken for a removable singularity, which a sample must not hit. */
    private static final double REMOVABLE = 1e-3;

    private final Enclosure enclosure;
    private final double[] largest;

    /** A part beyond this is not judged itself, but at the node that brings it back, as in 1/cosh. */
    private final double ceiling;

    private NarrowFeatures(List<Expr> expressions, double ceiling) {
        this.ceiling = ceiling;
        enclosure = new Enclosure(expressions);
        largest = new double[enclosure.tape().size()];
    }

    /**
     * Adds nodes until nothing is hidden between them.
     *
     * @param nodes the ends of pieces on which the expressions are smooth
     * @return nothing if that takes more than {@code maxNodes} new nodes
     */
    public static Optional<double[]> expose(List<Expr> expressions, double[] nodes, int maxNodes, Runnable check) {
        List<Expr> suspects = new ArrayList<>();
        List<Expr> corners = new ArrayList<>();
        boolean mayRescale = false;
        for (Expr node : Trees.nodes(expressions, Trait.COORDINATE)) {
            mayRescale |= node instanceof Operation operation && mayRescale(operation);
            if (node instanceof Operation operation && canCrowd(operation)) {
                suspects.add(node);
                slopeAtCorner(operation).ifPresent(corners::add);
            }
        }
        if (suspects.isEmpty()) {
            return Optional.of(nodes);
        }
        // What is built on the suspects matters only if it can switch them off, or bring them back from an overflow.
        List<Expr> watched =
                new ArrayList<>(mayRescale || Trees.anyHas(expressions, Trait.JUMP) ? expressions : suspects);
        watched.addAll(corners);
        return new NarrowFeatures(watched, ceiling(expressions, nodes)).bisect(nodes, maxNodes, check);
    }

    /** Nothing brings a part back if a whole expression is as large, as 1 + exp(600 x) is. */
    private static double ceiling(List<Expr> expressions, double[] nodes) {
        if (!Trees.anyHas(expressions, Trait.EXPONENTIAL)) {
            return NEAR_OVERFLOW;
        }
        Program whole = Program.of(expressions);
        double ceiling = NEAR_OVERFLOW;
        for (double x : nodes) {
            for (double value : whole.at(x)) {
                ceiling = Double.isFinite(value) ? Math.max(ceiling, 2 * Math.abs(value)) : ceiling;
            }
        }
        return ceiling;
    }

    /** As in sinh(k x) / sinh(k) or exp(k x) exp(-k x²), whose features lie where their parts overflow. */
    private static boolean mayRescale(Operation operation) {
        return (operation.operator() == Arithmetic.MULTIPLY || operation.operator() == Arithmetic.DIVIDE)
                && (isExtreme(operation.a)
                        || isExtreme(operation.b)
                        || (operation.a.has(Trait.EXPONENTIAL) && operation.b.has(Trait.EXPONENTIAL)));
    }

    private static boolean isExtreme(Expr factor) {
        return factor instanceof Expr.Constant constant
                && !(Math.abs(Math.log(Math.abs(constant.value()))) < Math.log(NEAR_OVERFLOW) / 2);
    }

    /** A rounded corner crowds only its slope, which steps there as this does. */
    private static Optional<Expr> slopeAtCorner(Operation operation) {
        if (operation.operator() == Arithmetic.LOG_SUM) {
            return Optional.of(Elementary.TANH.of(operation.a.minus(operation.b)));
        }
        return operation.operator() == Elementary.LOG_COSH
                ? Optional.of(Elementary.TANH.of(operation.a))
                : Optional.empty();
    }

    private static boolean canCrowd(Operation operation) {
        Expr last = operation.c;
        boolean constantDivisor = operation.operator() == Arithmetic.DIVIDE && last instanceof Expr.Constant;
        boolean loneSquare = operation.operator() == Elementary.SQUARE
                && !(last instanceof Operation inner && inner.operator() == Elementary.SQUARE);
        return canCrowd(operation.operator()) && !constantDivisor && !loneSquare;
    }

    /** Sums, products and the cubics of a table change no faster than a low-degree polynomial of their operands. */
    private static boolean canCrowd(Operator operator) {
        if (operator instanceof Elementary) {
            return operator != Elementary.NEGATE && !operator.bends() && !operator.jumps();
        }
        return operator == Arithmetic.DIVIDE || operator == Arithmetic.POWER || operator == Arithmetic.LOG_SUM;
    }

    private Optional<double[]> bisect(double[] nodes, int maxNodes, Runnable check) {
        Interval whole = new Interval(nodes[0], nodes[nodes.length - 1]);
        Deque<Interval> pending = new ArrayDeque<>(); // breadth first, so that peaks are seen before their far tails
        for (int i = 0; i + 1 < nodes.length; i++) {
            pending.add(new Interval(nodes[i], nodes[i + 1]));
        }
        DoubleStream.Builder added = DoubleStream.builder();
        int count = 0;
        while (!pending.isEmpty()) {
            check.run();
            Interval piece = pending.remove();
            if (piece.width() > 16 * Resolution.resolution(piece.magnitude(), whole) && hidesSomething(piece, whole)) {
                if (++count > maxNodes) {
                    return Optional.empty();
                }
                added.add(piece.middle());
                pending.add(new Interval(piece.low(), piece.middle()));
                pending.add(new Interval(piece.middle(), piece.high()));
            }
        }
        return Optional.of(
                count == 0
                        ? nodes
                        : Resolution.partition(whole, nodes, added.build().toArray()));
    }

    private boolean hidesSomething(Interval piece, Interval whole) {
        Tape tape = enclosure.tape();
        Enclosure.Bounds bounds = enclosure.over(Resolution.inside(piece.low(), piece.high(), whole));
        boolean[] used = new boolean[tape.size()];
        for (int k = 0; k < enclosure.rootCount(); k++) {
            used[enclosure.root(k)] = true;
        }
        boolean hides = false;
        for (int slot = tape.size() - 1; slot > 0; slot--) {
            Tape.Step step = tape.step(slot);
            Operator operator = step.operator();
            if (!used[slot] || operator == null) {
                continue;
            }
            Interval first = bounds.range(step.a());
            used[step.a()] = true;
            used[step.b()] |= operator != Construct.IF || first.high() > 0; // a branch not taken hides nothing
            used[step.c()] |= operator != Construct.IF || first.low() < 1;
            boolean zeroOverZero = operator == Arithmetic.DIVIDE
                    && first.contains(0)
                    && bounds.range(step.b()).contains(0);
            boolean rescales = operator == Arithmetic.MULTIPLY
                    && first.hull(bounds.range(step.b())).magnitude() > NEAR_OVERFLOW;
            if ((canCrowd(operator) || rescales)
                    && !(zeroOverZero && piece.width() < REMOVABLE * whole.width())
                    && isCrowded(bounds, slot, piece)) {
                hides |= piece.width() > GRADED * whole.width() || !isSingularAtAnEnd(slot, piece);
            }
        }
        return hides;
    }

    private boolean isCrowded(Enclosure.Bounds bounds, int slot, Interval piece) {
        double atEnds = Math.max(Math.abs(bounds.atStart(slot)), Math.abs(bounds.atEnd(slot)));
        if (!(atEnds < ceiling)) {
            return false;
        }
        double range = bounds.range(slot).width();
        boolean crowded =
                !Double.isFinite(range) || !(bounds.slope(slot).magnitude() * piece.width() <= CROWDING * range);
        // An elementary function's values are pure numbers. Past 1 they grow without bound, as do those next to a
        // pole, and that makes nothing else negligible.
        double size = enclosure.tape().step(slot).operator() instanceof Elementary ? Math.min(atEnds, 1) : atEnds;
        if (size > largest[slot] && !isSingularAtAnEnd(slot, piece)) {
            largest[slot] = size;
        }
        return crowded && range > Math.max(1 / NEAR_OVERFLOW, NEGLIGIBLE * Math.max(largest[slot], atEnds));
    }

    /** As with 1/x or sqrt(x) at 0. Samples can see that, and halving would never end. */
    private boolean isSingularAtAnEnd(int slot, Interval piece) {
        for (double end : new double[] {piece.low(), piece.high()}) {
            double[] values = enclosure.tape().run(end);
            Tape.Step step = enclosure.tape().step(slot);
            boolean overflow = Math.max(Math.abs(values[step.a()]), Math.abs(values[step.b()])) > NEAR_OVERFLOW;
            if (!Double.isFinite(values[slot]) || (!overflow && !Double.isFinite(values[enclosure.slopeSlot(slot)]))) {
                return true;
            }
        }
        return false;
    }
}
