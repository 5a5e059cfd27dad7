package io.twopoint.scalar.difference;

import io.twopoint.core.Side;
import io.twopoint.expression.Evaluator;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.Scheme;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Builds the rows -m D+(a D-u) κ + b D0 u + c u = f of a block of nodes, term by term: diffusion, advection, then
 * reaction and source. {@link Upwinding} defines κ. For speed nothing is checked here; a bad coefficient shows in the
 * solution, and is then looked for.
 */
final class RowBuilder implements TridiagonalRows.Reader {
    /** From here on, Il'in's downstream coupling is a difference of nearly equal terms, and is formed directly. */
    private static final double STRONG_FLOW = 0.5;

    private final Assembly assembly;
    private final boolean dithered;
    private final Evaluator coefficients;
    private final Upwinding upwinding;
    private final Steps steps;
    private final @Nullable Faces faces;
    private final TridiagonalRows.Block block;
    private final double[] factor;
    private final double[] aBefore;
    private final double[] aAfter;
    private final double[] peclet;
    private final double[] excess;

    RowBuilder(Assembly assembly, boolean dithered) {
        int capacity = Math.min(TridiagonalRows.BLOCK, assembly.size());
        LinearProblem.Flux flux = assembly.problem().flux();
        this.assembly = assembly;
        this.dithered = dithered;
        coefficients = assembly.balance().evaluator(capacity);
        upwinding = assembly.discretisation().upwinding();
        steps = new Steps(assembly.mesh(), capacity);
        faces = flux.isPlain() ? null : new Faces(assembly, upwinding, capacity + 1);
        block = TridiagonalRows.Block.of(capacity);
        factor = filled(capacity, 1);
        aBefore = filled(capacity, flux.isPlain() ? flux.a().valueAt(0) : 1);
        aAfter = aBefore.clone();
        peclet = new double[capacity];
        excess = new double[capacity];
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    @Override
    public TridiagonalRows.Block read(int from, int count) {
        assembly.budget().check();
        assembly.mesh().read(from, count, coefficients.points());
        coefficients.run(count);
        steps.read(from, count);
        if (dithered) {
            Dither.fill(factor, from, count);
        }
        int firstCell = Math.max(from - 1, 0);
        int cells = Math.min(from + count, assembly.mesh().intervals()) - firstCell;
        if (faces != null) {
            faces.read(firstCell, cells);
            System.arraycopy(faces.a, 0, aBefore, firstCell + 1 - from, Math.min(cells, count + from - firstCell - 1));
            System.arraycopy(faces.a, from - firstCell, aAfter, 0, cells - (from - firstCell));
        }

        double[] m = coefficients.values(0);
        double[] b = coefficients.values(1);
        diffuse(m, aBefore, steps.curveBefore, block.left(), count);
        diffuse(m, aAfter, steps.curveAfter, block.right(), count);
        switch (assembly.discretisation().scheme()) {
            case CENTRAL -> advectCentrally(b, count);
            case UPWIND -> advectUpwind(b, count);
            default -> advectFitted(m, b, count);
        }
        weigh(coefficients.values(2), block.sum(), count);
        weigh(coefficients.values(3), block.rhs(), count);

        if (faces != null && assembly.problem().flux().hasDrift()) {
            addDrift(faces, m, from, count);
        }
        if (!assembly.pointSources().isEmpty()) {
            assembly.pointSources()
                    .subMap(from, from + count)
                    .forEach((node, f) -> block.rhs()[node - from] += factor[node - from] * f);
        }
        if (from == 0) {
            close(Side.LEFT, 0, block.right(), block.left());
        }
        if (from + count == assembly.size()) {
            close(Side.RIGHT, count - 1, block.left(), block.right());
        }
        return block;
    }

    private void diffuse(double[] m, double[] a, double[] weight, double[] coupling, int count) {
        double[] factor = this.factor;
        for (int k = 0; k < count; k++) {
            coupling[k] = m[k] * a[k] * weight[k] * factor[k];
        }
    }

    private void weigh(double[] values, double[] out, int count) {
        double[] factor = this.factor;
        for (int k = 0; k < count; k++) {
            out[k] = values[k] * factor[k];
        }
    }

    private void advectCentrally(double[] b, int count) {
        double[] left = block.left();
        double[] right = block.right();
        double[] central = steps.central;
        double[] factor = this.factor;
        for (int k = 0; k < count; k++) {
            double drift = b[k] * central[k] * factor[k];
            left[k] += drift;
            right[k] -= drift;
        }
    }

    private void advectUpwind(double[] b, int count) {
        for (int k = 0; k < count; k++) {
            if (b[k] < 0) {
                block.right()[k] -= b[k] / steps.after[k] * factor[k];
            } else {
                block.left()[k] += b[k] / steps.before[k] * factor[k];
            }
        }
    }

    /** The central terms, and the artificial diffusion (κ - 1) m a D+D- with a from the downstream cell. */
    private void advectFitted(double[] m, double[] b, int count) {
        for (int k = 0; k < count; k++) {
            peclet[k] = Math.abs(b[k])
                    * (b[k] > 0 ? steps.after[k] / aAfter[k] : steps.before[k] / aBefore[k])
                    / (2 * m[k]);
        }
        upwinding.excess(peclet, excess, count);
        boolean ilin = assembly.discretisation().scheme() == Scheme.ILIN;
        double[] left = block.left();
        double[] right = block.right();
        for (int k = 0; k < count; k++) {
            double[] downstream = b[k] > 0 ? right : left;
            double diffusive = downstream[k];
            double artificial = excess[k] * m[k] * (b[k] > 0 ? aAfter[k] : aBefore[k]);
            double drift = b[k] * steps.central[k];
            left[k] += (artificial * steps.curveBefore[k] + drift) * factor[k];
            right[k] += (artificial * steps.curveAfter[k] - drift) * factor[k];
            if (ilin && peclet[k] > STRONG_FLOW) {
                downstream[k] = diffusive * Upwinding.bernoulli(2 * peclet[k]);
            }
        }
    }

    /** The terms of -m Φ' that come from p and q. */
    private void addDrift(Faces faces, double[] m, int from, int count) {
        int shift = from == 0 ? 0 : 1;
        for (int k = 1 - shift; k < count && from + k < assembly.mesh().intervals(); k++) {
            double perFlux = 2 * m[k] * steps.central[k] * factor[k];
            int after = k + shift;
            block.left()[k] -= perFlux * faces.p[after - 1] / 2;
            block.right()[k] += perFlux * faces.p[after] / 2;
            block.sum()[k] -= perFlux * (faces.p[after] - faces.p[after - 1]);
            block.rhs()[k] += perFlux * (faces.q[after] - faces.q[after - 1]);
        }
    }

    private void close(Side side, int k, double[] inner, double[] outer) {
        double[] row = assembly.end(side).closedBy(assembly.problem().condition(side), side);
        outer[k] = 0;
        inner[k] = row[0];
        block.sum()[k] = row[1];
        block.rhs()[k] = row[2];
    }
}
