package io.twopoint.problem;

import io.twopoint.expression.Axis;
import io.twopoint.expression.Interval;

/** The nodes x_0 &lt; ... &lt; x_n of a fixed mesh. Cell i lies between nodes i and i + 1. */
public sealed interface Mesh extends Column {
    int intervals();

    double node(int i);

    double width(int cell);

    /** The cell that holds x, counting its left node but not its right, or the nearest one. Tries the hint first. */
    int cellOf(double x, int hint);

    /** Whether all cells are equally wide, up to round-off in the nodes. */
    boolean isEven();

    @Override
    default int size() {
        return intervals() + 1;
    }

    /** Computes its nodes, and takes all widths as exactly equal. */
    record Uniform(Interval domain, int intervals) implements Mesh {
        @Override
        public double node(int i) {
            return i == intervals ? domain.high() : domain.low() + domain.width() * i / intervals;
        }

        @Override
        public void read(int from, int count, double[] out) {
            double start = domain.low();
            double length = domain.width();
            double n = intervals;
            double index = from;
            for (int k = 0; k < count; k++) {
                out[k] = index++;
            }
            for (int k = 0; k < count; k++) { // by itself, the loop with the division vectorises
                out[k] = start + length * out[k] / n;
            }
            if (count > 0 && from + count == size()) {
                out[count - 1] = domain.high();
            }
        }

        @Override
        public double width(int cell) {
            return domain.width() / intervals;
        }

        @Override
        public int cellOf(double x, int hint) {
            int cell = Math.max(0, Math.min(intervals - 1, (int) ((x - domain.low()) / domain.width() * intervals)));
            if (cell > 0 && x < node(cell)) {
                return cell - 1;
            }
            return cell + 1 < intervals && x >= node(cell + 1) ? cell + 1 : cell;
        }

        @Override
        public boolean isEven() {
            return true;
        }
    }

    record Listed(double[] nodes) implements Mesh {
        @Override
        public int intervals() {
            return nodes.length - 1;
        }

        @Override
        public double node(int i) {
            return nodes[i];
        }

        @Override
        public void read(int from, int count, double[] out) {
            System.arraycopy(nodes, from, out, 0, count);
        }

        @Override
        public double width(int cell) {
            return nodes[cell + 1] - nodes[cell];
        }

        @Override
        public int cellOf(double x, int hint) {
            return Axis.piece(nodes, x, hint);
        }

        @Override
        public boolean isEven() {
            double slack = 8 * Math.ulp(Math.max(Math.abs(nodes[0]), Math.abs(nodes[intervals()])));
            for (int cell = 1; cell < intervals(); cell++) {
                if (Math.abs(width(cell) - width(0)) > slack) {
                    return false;
                }
            }
            return true;
        }
    }
}
