package io.twopoint.system.collocation;

import io.twopoint.linear.block.ColumnMatrix;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Variables;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The scaled rows of the Jacobian for the conditions, in the columns (δz, δp) and in the order of their nodes. */
final class ConditionRows {
    /** The size of a variable in a cell. */
    interface Sizes {
        double of(int variable, int cell);
    }

    private final Jacobian jacobian;
    private final Variables variables;
    private final Iterate base;
    private final Sizes sizes;

    /** The number that stands for the pin of a {@link Border}, which follows those of the conditions. */
    private final int pinNumber;

    /** The conditions' numbers by rising node. */
    private final int[] order;

    private final int[] nodes;
    private final double[][] rows;
    private final double[] scales;

    ConditionRows(Jacobian jacobian, Border.@Nullable Pin pin, Sizes sizes) {
        this.jacobian = jacobian;
        this.variables = jacobian.problem().variables();
        this.base = jacobian.at();
        this.sizes = sizes;
        this.pinNumber = jacobian.ofConditions().length;
        int count = pinNumber + (pin == null ? 0 : 1);
        this.order = new int[count];
        this.nodes = new int[count];
        this.rows = new double[count][];
        this.scales = new double[count];
        for (int k = 0; k < count; k++) {
            rows[k] = new double[variables.nodalCount() + variables.constants()];
            if (pin != null && k == pinNumber) {
                nodes[k] = pin.node();
                scale(k, set(k, pin.column(), 1));
            } else {
                write(k);
            }
            int place = k;
            for (; place > 0 && nodes[order[place - 1]] > nodes[k]; place--) {
                order[place] = order[place - 1];
            }
            order[place] = k;
        }
    }

    private void write(int k) {
        CollocationEquations problem = jacobian.problem();
        CompiledResiduals condition = problem.conditions[k];
        double[] values = jacobian.ofConditions()[k];
        nodes[k] = problem.nodeOfCondition(k, base);
        double terms = 0;
        for (CompiledResiduals.Entry entry : condition.ofVariables) {
            terms += set(k, variables.nodalIndex(entry.column()), values[entry.row()]);
        }
        for (CompiledResiduals.Entry entry : condition.ofConstants) {
            terms += set(k, variables.nodalCount() + entry.column(), values[entry.row()]);
        }
        int[] movers = base.partition().movers();
        for (int mover = 0; mover < movers.length; mover++) {
            double velocity = base.velocities()[mover][problem.boundaryOfCondition(k, base)];
            rows[k][variables.nodalCount() + movers[mover]] +=
                    velocity == 0 ? 0 : velocity * values[condition.slopeRow(0)];
        }
        scale(k, terms);
    }

    /** Sets an entry, and returns the size of its term. */
    private double set(int k, int column, double entry) {
        rows[k][column] = entry;
        return Math.abs(entry)
                * (column < variables.nodalCount()
                        ? sizes.of(variables.nodal(column), Math.min(nodes[k], base.cells() - 1))
                        : Math.abs(base.constants()[column - variables.nodalCount()]));
    }

    /** A row whose unknowns are all zero is scaled by its entries alone. */
    private void scale(int k, double terms) {
        scales[k] = ColumnMatrix.reciprocalPower(
                terms != 0 ? terms : Arrays.stream(rows[k]).map(Math::abs).sum());
        for (int column = 0; column < rows[k].length; column++) {
            rows[k][column] *= scales[k];
        }
    }

    /** The rows at one node. */
    double[][] at(int node) {
        int count = 0;
        for (int own : nodes) {
            count += own == node ? 1 : 0;
        }
        double[][] here = new double[count][];
        for (int k = nodes.length - 1; count > 0; k--) {
            if (nodes[k] == node) {
                here[--count] = rows[k];
            }
        }
        return here;
    }

    /** The right sides of all rows, for these defects and this right side of the pin's scaled row. */
    double[] side(double[] defects, double pinned) {
        double[] side = new double[order.length];
        for (int r = 0; r < side.length; r++) {
            side[r] = order[r] == pinNumber ? pinned : -defects[order[r]] * scales[order[r]];
        }
        return side;
    }

    /** The binary logarithm of the product of the conditions' scales. */
    long exponents() {
        return Arrays.stream(scales, 0, pinNumber).mapToLong(Math::getExponent).sum();
    }

    /** How many conditions lie at later nodes than the pin. */
    int afterPin() {
        return (int)
                Arrays.stream(nodes).filter(node -> node > nodes[pinNumber]).count();
    }
}
