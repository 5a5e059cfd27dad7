package io.twopoint.system.eigen.sturm;

import static io.twopoint.polynomial.GaussRule.STAGES;
import static io.twopoint.system.eigen.sturm.SturmEquation.B;
import static io.twopoint.system.eigen.sturm.SturmEquation.C;
import static io.twopoint.system.eigen.sturm.SturmEquation.LOG_SLOPE;
import static io.twopoint.system.eigen.sturm.SturmEquation.W;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.Side;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.analysis.BreakPoints;
import io.twopoint.expression.analysis.NarrowFeatures;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.Cuts;
import io.twopoint.system.collocation.MeshPlanner;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Partition;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.mesh.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The domain of a Sturm–Liouville problem, with one {@link ShootingCell} for each piece, and the coefficients on it. An
 * infinite end is a run of pieces that double in length, out to where the coefficients are at their limits or overflow.
 * The coefficients are given out with the signs that make b and w of {@link SturmEquation} positive, so that the count
 * of zeros rises with ν = ±μ.
 */
final class SturmDomain {
    /**
     * The pieces towards an infinite end. They reach 1e30 times the first, which is enough for a decay as slow as 1/√x.
     */
    private static final int DOUBLINGS = 100;

    private static final int MAX_FEATURES = 20_000;

    /** A cell's coefficients and its quadrature matrix. */
    private static final long BYTES_PER_CELL = 2600;

    /** Thrown where the leading coefficient or the weight turns out to change sign, so that no count of zeros holds. */
    static final class Indefinite extends RuntimeException {
        private static final long serialVersionUID = 1;

        Indefinite() {
            super(null, null, false, false);
        }
    }

    final Budget budget;
    final CanonicalForm form;
    final Variables variables;
    final SturmEquation equation;

    /** The finite points of the problem lie in here. */
    final Interval core;

    private final Cuts cuts;
    private final Partition partition;
    private final double[] positions;
    private final SolutionProgram program;
    private final List<Expr> features;
    private final double featureLength;
    private final List<ShootingCell> pieces = new ArrayList<>();
    private final Map<Integer, double[]> impulses = new HashMap<>();
    private double signOfB;
    private double signOfWeight;
    private long sampledCells;

    /** @param reach the points at which modes will be read */
    SturmDomain(CanonicalForm form, SturmEquation equation, double[] reach, Budget budget) {
        this.form = form;
        this.equation = equation;
        this.budget = budget;
        this.variables = new Variables(form);
        this.cuts = new Cuts(form);
        this.core = cuts.core();
        this.program = new SolutionProgram(SolutionProgram.anchored(equation.coefficients()));
        this.features = equation.coefficients().subList(0, LOG_SLOPE).stream()
                .filter(each -> each.has(Trait.COORDINATE))
                .toList();
        double first = cuts.defaultLength();
        this.featureLength =
                cuts.areNeeded() ? Math.max(first, cuts.lengthToCover(DoubleStream.empty(), features, first)) : 0;
        int doublings = Math.max(
                DOUBLINGS, Math.getExponent(cuts.lengthToCover(DoubleStream.of(reach), List.of(), first) / first) + 1);
        this.partition = new Partition(
                form,
                new double[variables.constants()],
                cuts.areNeeded() ? cuts.doubled(cuts.at(first), doublings) : new double[0]);
        this.positions = partition.positions(new double[variables.constants()]);
        orient();
        equation.impulses()
                .forEach((point, impulse) -> impulses.put(
                        partition.boundaryOf(point),
                        new double[] {signOfB * impulse[0], definite(signOfB * signOfWeight * impulse[1])}));
        CellMesh whole = CellMesh.of(partition.pieces());
        for (int piece = 0; piece < whole.size(); piece++) {
            pieces.add(new ShootingCell(this, whole.cell(piece), null));
        }
    }

    /** Takes the signs of b and w from the pieces nearest to the core where they are not zero. */
    private void orient() {
        List<Integer> nearestFirst = IntStream.range(0, partition.pieces())
                .boxed()
                .sorted(Comparator.comparingDouble(this::distance))
                .toList();
        for (int piece : nearestFirst) {
            for (CellMesh.Span span : betweenFeatures(new CellMesh.Span(piece, 0, 1, 0))) {
                double[][] values = program.atStages(probe(span), new double[0], budget);
                for (int q = 0; q < STAGES; q++) {
                    if (Math.abs(values[B][q] * values[W][q]) > 0) {
                        signOfB = Math.signum(values[B][q]);
                        signOfWeight = signOfB * Math.signum(values[W][q]);
                        return;
                    }
                }
            }
        }
        throw new Indefinite();
    }

    /** The value, which as b or w must not be negative. */
    private static double definite(double value) {
        if (value < 0) {
            throw new Indefinite();
        }
        return value;
    }

    /** The sign of μ / ν. */
    double orientation() {
        return signOfWeight;
    }

    List<ShootingCell> pieces() {
        return pieces;
    }

    /** The distance of a piece's far end from the core. */
    double distance(int piece) {
        return Math.max(0, Math.max(core.low() - positions[piece], positions[piece + 1] - core.high()));
    }

    /** The infinite end towards which a piece lies, if it is beyond the first. */
    @Nullable
    Side farField(int piece) {
        return positions[piece + 1] < core.low() ? Side.LEFT : positions[piece] > core.high() ? Side.RIGHT : null;
    }

    /** Whether a piece may hold a bump or a step that samples would miss. */
    boolean mayHideFeatures(int piece) {
        return distance(piece) <= 2 * featureLength;
    }

    double length(int piece) {
        return positions[piece + 1] - positions[piece];
    }

    /** A point of a cell less the given origin, with all its digits if that is an end of the piece. */
    double offset(CellMesh.Span span, double tau, double origin) {
        double fromStart = span.before() + tau * span.width();
        double fromEnd = span.after() + (1 - tau) * span.width();
        int piece = span.piece();
        return fromStart <= fromEnd
                ? (positions[piece] - origin) + fromStart * length(piece)
                : (positions[piece + 1] - origin) - fromEnd * length(piece);
    }

    /** The c and w of the deltas on a boundary, if there are any. */
    double @Nullable [] impulse(int boundary) {
        return impulses.get(boundary);
    }

    private Iterate probe(CellMesh.Span span) {
        return new Iterate(variables, partition, CellMesh.of(List.of(span)), new double[0], positions);
    }

    /** The coefficients at a cell's stages, and a bound on the rounding error of each. */
    record Samples(double[][] values, double[] noise) {}

    Samples sample(CellMesh.Span span) {
        budget.reserve(BYTES_PER_CELL * ++sampledCells);
        Iterate probe = probe(span);
        double[][] values = oriented(program.atStages(probe, new double[0], budget));
        double[] noise = program.roundingAt(probe, 0, STAGES / 2);
        double shift = Math.ulp(offset(span, 0.5, 0)) / (span.width() * length(span.piece()));
        for (int k = 0; k < noise.length; k++) { // The rounding of x adds to that of the formula.
            noise[k] += shift * Math.abs(values[k][STAGES - 1] - values[k][0]);
        }
        for (int q = 0; q < STAGES; q++) {
            definite(values[B][q] + 4 * noise[B]);
            definite(values[W][q] + 4 * noise[W]);
        }
        return new Samples(values, noise);
    }

    /** The coefficients at one point of a cell. */
    double[] at(CellMesh.Span span, double tau) {
        double[][] values = oriented(program.at(probe(span), new double[0], List.of(new Grid.Place(0, tau)), budget));
        return Stream.of(values).mapToDouble(each -> each[0]).toArray();
    }

    private double[][] oriented(double[][] values) {
        for (int q = 0; q < values[B].length; q++) {
            values[B][q] *= signOfB;
            values[C][q] *= signOfB;
            values[W][q] *= signOfB * signOfWeight;
        }
        return values;
    }

    /** A whole piece, divided at the breaks and the narrow features of the coefficients. */
    List<CellMesh.Span> betweenFeatures(CellMesh.Span whole) {
        Interval piece = new Interval(positions[whole.piece()], positions[whole.piece() + 1]);
        if (features.isEmpty()) {
            return List.of(whole);
        }
        BreakPoints breaks = BreakPoints.all(features, piece, budget::check);
        if (!breaks.complete()) {
            throw MeshPlanner.tooBusy();
        }
        double[] nodes = !mayHideFeatures(whole.piece())
                ? breaks.nodes()
                : NarrowFeatures.expose(features, breaks.nodes(), MAX_FEATURES, budget::check)
                        .orElseThrow(MeshPlanner::tooBusy);
        CellMesh mesh = new Grid(CellMesh.of(1), new double[] {piece.low(), piece.high()})
                .withNodes(nodes)
                .mesh()
                .shifted(whole.piece());
        return IntStream.range(0, mesh.size()).mapToObj(mesh::cell).toList();
    }

    /** The pieces from one to another, widened to hold the core, the first cuts and these points. */
    record Window(Partition partition, int firstPiece, int lastPiece) {}

    Window window(int from, int to, double[] points) {
        Interval needed = DoubleStream.concat(DoubleStream.of(points), DoubleStream.of(cuts.at(cuts.defaultLength())))
                .mapToObj(Interval::of)
                .reduce(core, Interval::hull);
        int first = from;
        int last = to;
        while (first > 0 && positions[first] > needed.low()) {
            first--;
        }
        while (last < partition.pieces() - 1 && positions[last + 1] < needed.high()) {
            last++;
        }
        double[] kept = Arrays.stream(positions, first, last + 2)
                .filter(x -> !core.contains(x))
                .toArray();
        return new Window(
                cuts.areNeeded() ? new Partition(form, new double[variables.constants()], kept) : partition,
                first,
                last);
    }
}
