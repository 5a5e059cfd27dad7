package io.twopoint.linear.tridiagonal;

/**
 * A tridiagonal system whose row i is
 *
 * <pre>
 * left (u[i] - u[i-1]) + right (u[i] - u[i+1]) + sum u[i] = rhs,
 * </pre>
 *
 * with no left coupling in the first row and no right coupling in the last. The row sum is kept, and not the diagonal,
 * because on a fine mesh it would drown in the couplings. Rows are handed out in blocks, so they need not be stored.
 */
public interface TridiagonalRows {
    /** The rows in a full block: few enough that a block's arrays stay in the first-level cache. */
    int BLOCK = 512;

    int size();

    /** A reader for one thread. */
    Reader reader();

    interface Reader {
        /** At most {@link #BLOCK} rows, from index 0 of the block's arrays. They last until the next call, and are only to be read. */
        Block read(int from, int count);
    }

    record Block(double[] left, double[] right, double[] sum, double[] rhs) {
        public static Block of(int capacity) {
            return new Block(new double[capacity], new double[capacity], new double[capacity], new double[capacity]);
        }
    }

    /** The rows that these arrays hold. */
    static TridiagonalRows of(Block all) {
        int size = all.sum.length;
        return new TridiagonalRows() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public Reader reader() {
                return size <= BLOCK
                        ? (from, count) -> from == 0 ? all : copying().read(from, count)
                        : copying();
            }

            private Reader copying() {
                Block part = Block.of(Math.min(BLOCK, size));
                return (from, count) -> {
                    System.arraycopy(all.left, from, part.left, 0, count);
                    System.arraycopy(all.right, from, part.right, 0, count);
                    System.arraycopy(all.sum, from, part.sum, 0, count);
                    System.arraycopy(all.rhs, from, part.rhs, 0, count);
                    return part;
                };
            }
        };
    }
}
