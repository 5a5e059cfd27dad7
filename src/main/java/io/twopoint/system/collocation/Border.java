package io.twopoint.system.collocation;

import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.ScaledNorm;
import io.twopoint.system.mesh.Variables;
import org.jspecify.annotations.Nullable;

/**
 * The last equation of a problem that has one constant more than it has conditions: every correction lies in a hyperplane.
 * This is the pseudo-arclength condition of H. B. Keller, Numerical solution of bifurcation and nonlinear eigenvalue
 * problems, in Applications of Bifurcation Theory (Academic Press, 1977).
 *
 * <p>Its row is dense, and would fill the factors. So the matrix is factored with a sparse row that pins one value, the one
 * that changes most along the normal. A multiple of the null vector then brings each solution into the hyperplane.
 *
 * @param norm its last component is the free parameter
 * @param normal of the hyperplane in that norm; or null to keep the parameter as it is
 */
public record Border(ScaledNorm norm, @Nullable Iterate normal) {
    /** The functions that a rewriting added have no scale. They are pinned only if the caller's own barely show at the nodes. */
    private static final double ADDED_FUNCTION_WEIGHT = 0.1;

    /** @param column among the nodal variables at that node, followed by the constants */
    record Pin(int node, int column) {}

    private int parameter() {
        return norm.components() - norm.functions() - 1;
    }

    Border on(CellMesh mesh) {
        return normal == null ? this : new Border(norm, normal.on(mesh));
    }

    /** How far a change on the normal's mesh leads out of the hyperplane. */
    double height(Iterate change) {
        return normal == null ? change.constants()[parameter()] : norm.dot(normal, change);
    }

    Pin pin(Iterate base) {
        Variables variables = base.variables();
        Pin best = new Pin(base.cells(), variables.nodalCount() + parameter());
        if (normal == null) {
            return best;
        }
        double largest = 0;
        for (int k = 0; k <= parameter(); k++) {
            double change = Math.abs(normal.constants()[k]) / norm.scales()[norm.functions() + k];
            if (change > largest) {
                largest = change;
                best = new Pin(base.cells(), variables.nodalCount() + k);
            }
        }
        for (int m = 0; m < variables.nodalCount(); m++) {
            int v = variables.nodal(m);
            int j = variables.functionOf(v);
            double weight = j < norm.functions()
                    ? 1 / norm.scales()[j]
                    : ADDED_FUNCTION_WEIGHT * norm.max(normal, norm.functions()) / normal.size(variables.of(j, 0));
            for (int node = 0; node <= base.cells(); node++) {
                double reach = base.grid().width(Math.min(node, base.cells() - 1)) / 4;
                double change = weight * Math.abs(normal.nodes(v)[node]) * Math.pow(reach, variables.derivativeOf(v));
                if (change > largest) {
                    largest = change;
                    best = new Pin(node, m);
                }
            }
        }
        return best;
    }
}
