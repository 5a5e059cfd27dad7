package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Budget;
import io.twopoint.core.Numbers;
import io.twopoint.core.Side;
import io.twopoint.core.Warning;
import io.twopoint.polynomial.PiecewisePolynomial;
import io.twopoint.scalar.Scheme;
import io.twopoint.scalar.SingularEnd;
import io.twopoint.scalar.collocation.Approximation;
import io.twopoint.scalar.difference.Layers;
import io.twopoint.scalar.difference.Mesh;
import io.twopoint.scalar.difference.MeshSolution;
import io.twopoint.scalar.difference.Peclet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;

/** The warnings about a scheme and a mesh that do not suit the problem. */
public final class SchemeWarnings {
    /** Rounding that can move u by this fraction of itself is worth a warning. */
    static final double ILL_CONDITIONED = 1e-6;

    /** A layer counts if u leaves the line between two nodes by this fraction of its range... */
    private static final double STRONG = 0.02;

    /** ...and changes in a part of the cell this many times smaller. A parabola's vertex reaches 4. */
    private static final double THIN = 5;

    /** A leap at an axis below this fraction of the range of u may be the scheme's own error. */
    private static final double FAINT = 1e-3;

    private SchemeWarnings() {}

    /**
     * Those that the solve itself brings to light, and that are given even without diagnostics.
     *
     * @param range max u - min u
     */
    public static List<Warning> of(MeshSolution solution, double range, boolean layerAdapted, Budget budget) {
        List<Warning> warnings = new ArrayList<>();
        MeshSolution.General general = solution.general();
        if (general != null) {
            pecletExceeded(solution, general, budget).ifPresent(warnings::add);
            Oscillation.find(solution, range)
                    .ifPresent(x -> warnings.add(new Warning(
                            Warning.Code.OSCILLATING,
                            "u wiggles from node to node near x = " + Numbers.brief(x)
                                    + ". That comes from the scheme, not the problem: "
                                    + (general.signs().zMatrix()
                                            ? "raise n to at least ten nodes a wave"
                                            : "use ilin or upwind, raise n")
                                    + ", or leave n and scheme out.")));
            if (general.rounding() > ILL_CONDITIONED) {
                warnings.add(illConditioned(general.rounding()));
            }
        }
        if (!solution.assembly().hasAllJumps()) {
            warnings.add(
                    new Warning(
                            Warning.Code.LAYER_UNRESOLVED,
                            "The diffusion jumps too often to be averaged over the cells, so u may be far off. Replace it by its harmonic mean, or shorten the domain."));
        }
        for (SingularEnd end : solution.assembly().problem().singularEnds()) {
            valueAtSingularEnd(solution, end, range).ifPresent(warnings::add);
        }
        if (layerAdapted) {
            new Layers(solution.assembly().problem())
                    .unresolvedInside(solution.assembly().mesh())
                    .ifPresent(
                            x -> warnings.add(
                                    new Warning(
                                            Warning.Code.LAYER_UNRESOLVED,
                                            "Flows meet in an interior layer near x = " + Numbers.brief(x)
                                                    + ", and this mesh refines only at the ends. Leave n, mesh and scheme out to solve adaptively, or give your own nodes.")));
        }
        return warnings;
    }

    /** A value that a singular end does not accept. The scheme takes it all the same, and u leaps in the first cell. */
    private static Optional<Warning> valueAtSingularEnd(MeshSolution solution, SingularEnd end, double range) {
        boolean suspect = switch (end.kind()) {
            case AXIS, NO_LIMIT -> leaps(solution, end.side(), range);
            case FIXED_VALUE -> true;
            case WEAK, FIXED_SLOPE, ALL_AGREE -> false;
        };
        return end.objectionTo(solution.assembly().problem().condition(end.side()), range)
                .filter(objection -> suspect)
                .map(objection -> new Warning(
                        Warning.Code.LAYER_UNRESOLVED,
                        "u leaps in the cell at a singular end, and may not settle as n grows. " + objection));
    }

    /** On an axis, any other value than the bounded solution's makes u leap by the logarithm of n or more. */
    private static boolean leaps(MeshSolution solution, Side side, double range) {
        Mesh mesh = solution.assembly().mesh();
        int end = side == Side.LEFT ? 0 : mesh.intervals();
        int next = end + side.inward();
        int third = next + side.inward();
        double[] u = solution.u();
        double leap = Math.abs(u[next] - u[end]);
        double carriedOn = Math.abs(
                (u[third] - u[next]) * (mesh.node(next) - mesh.node(end)) / (mesh.node(third) - mesh.node(next)));
        return leap > 2 * carriedOn && leap > FAINT * range;
    }

    private static Optional<Warning> pecletExceeded(
            MeshSolution solution, MeshSolution.General general, Budget budget) {
        Scheme scheme = solution.assembly().discretisation().scheme();
        if (scheme != Scheme.CENTRAL
                && (scheme != Scheme.FITTED || general.signs().zMatrix())) {
            return Optional.empty();
        }
        Peclet peclet = new Peclet(solution.assembly().problem(), budget);
        Peclet.Peak peak = peclet.on(solution.assembly().mesh());
        if (peak.meetsCondition()) {
            return Optional.empty();
        }
        OptionalLong needed = peclet.intervalsNeeded(peak);
        String name = scheme.name().toLowerCase(Locale.ROOT);
        String remedy = needed.isEmpty()
                ? "no uniform mesh is fine enough for " + name + " here, so use ilin."
                : name + " needs n ≥ " + needed.getAsLong()
                        + (solution.assembly().mesh().isEven() ? "" : " on a uniform mesh") + " here, or use ilin.";
        return Optional.of(new Warning(
                Warning.Code.PECLET_EXCEEDED,
                "The mesh Péclet number reaches " + Numbers.brief(peak.value()) + ", above 1: " + remedy));
    }

    static Warning missedFeature(double fraction) {
        return new Warning(
                Warning.Code.LAYER_UNRESOLVED,
                "The error is " + Numbers.rough(fraction)
                        + " times max |u|: the mesh misses something in the problem, such as a narrow source, a layer or a wave. Raise n, or leave n, mesh and scheme out to solve adaptively.");
    }

    static Warning illConditioned(double rounding) {
        return new Warning(
                Warning.Code.ILL_CONDITIONED,
                "Rounding the data to doubles can move u by " + Numbers.rough(rounding)
                        + " of its size, whatever n is. Move away from a resonance, or give u at the end where the flow enters.");
    }

    /** A layer of the true solution that falls between two nodes. The nodes may be exact, and the lines between not. */
    static Optional<Warning> unresolvedLayer(Mesh mesh, Approximation reference, double range) {
        PiecewisePolynomial curve = reference.curve();
        double[] nodes = curve.nodes();
        double worst = 0;
        double place = 0;
        double width = 0;
        for (int i = 0; i + 1 < nodes.length; i++) {
            for (int t = -1; t <= 1; t += 2) {
                double x = nodes[i] + (nodes[i + 1] - nodes[i]) * (1 + 0.999 * t) / 2;
                int cell = mesh.cellOf(x, 0);
                double reach = Math.abs(curve.derivative().valueIn(i, t)) * mesh.width(cell);
                if (reach > THIN * STRONG * range && reach > worst) {
                    double here = curve.valueIn(i, t);
                    double start = curve.value(mesh.node(cell));
                    double end = curve.value(mesh.node(cell + 1));
                    double change =
                            Math.max(Math.abs(end - start), Math.max(Math.abs(here - start), Math.abs(here - end)));
                    if (reach > THIN * change
                            && offChord(curve, mesh, cell, x) > Math.max(STRONG * range, 100 * reference.error())) {
                        worst = reach;
                        place = nodes[t < 0 ? i : i + 1];
                        width = change / reach * mesh.width(cell);
                    }
                }
            }
        }
        boolean atEnd = place == nodes[0] || place == nodes[nodes.length - 1];
        return worst == 0
                ? Optional.empty()
                : Optional.of(new Warning(
                        Warning.Code.LAYER_UNRESOLVED,
                        "Near x = " + Numbers.brief(place) + " u changes over a width of about "
                                + Numbers.rough(width)
                                + ", between two nodes, so values and slopes there are not shown. "
                                + (atEnd && mesh.isEven() ? "Use the mesh shishkin or bakhvalov" : "Raise n")
                                + ", or leave n, mesh and scheme out to solve adaptively."));
    }

    /** How far the curve is from the line across a cell, at one given point and at the quarters. */
    private static double offChord(PiecewisePolynomial curve, Mesh mesh, int cell, double x) {
        double start = mesh.node(cell);
        double width = mesh.node(cell + 1) - start;
        double first = curve.value(start);
        double rise = curve.value(mesh.node(cell + 1)) - first;
        double largest = 0;
        for (double fraction : new double[] {(x - start) / width, 0.25, 0.75}) {
            largest = Math.max(largest, Math.abs(curve.value(start + fraction * width) - first - fraction * rise));
        }
        return largest;
    }
}
