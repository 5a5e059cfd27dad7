package io.twopoint.core;

/** A long run of finite numbers that is read in blocks, so that it need not be stored. */
public interface Column {
    int size();

    /** Copies {@code count} values, starting at index {@code from}, to the start of {@code out}. */
    void read(int from, int count, double[] out);

    default double[] toArray() {
        double[] all = new double[size()];
        read(0, all.length, all);
        return all;
    }

    static Column of(double[] values) {
        return new Column() {
            @Override
            public int size() {
                return values.length;
            }

            @Override
            public void read(int from, int count, double[] out) {
                System.arraycopy(values, from, out, 0, count);
            }
        };
    }
}
