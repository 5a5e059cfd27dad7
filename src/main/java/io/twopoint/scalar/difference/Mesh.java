package io.twopoint.scalar.difference;

import io.twopoint.core.Column;
import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import java.util.stream.IntStream;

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
        /** 0, 1, 2 and so on: a loop that converts its index to a double does not vectorise. */
        private static final double[] COUNTING =
                IntStream.range(0, 1024).asDoubleStream().toArray();

        @Override
        public double node(int i) {
            return i == intervals ? domain.high() : domain.low() + domain.width() * i / intervals;
        }

        @Override
        public void read(int from, int count, double[] out) {
            double start = domain.low();
            double length = domain.width();
            double n = intervals;
            for (int done = 0; done < count; done += COUNTING.length) {
                int part = Math.min(COUNTING.length, count - done);
                System.arraycopy(COUNTING, 0, out, done, part);
                double first = from + done;
                for (int k = done; k < done + part; k++) {
                    out[k] = start + length * (first + out[k]) / n;
                }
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
            return Resolution.piece(nodes, x, hint);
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
