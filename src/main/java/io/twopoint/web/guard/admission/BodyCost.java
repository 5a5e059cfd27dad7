package io.twopoint.web.guard.admission;

/**
 * An upper estimate of the heap that a JSON or CSV body takes once read. Its length alone says too little: 2 bytes of
 * text can become an 8-byte number, and 3 bytes an object.
 */
final class BodyCost {
    /** The text is held in a buffer that may be copied as it grows or is decoded. */
    private static final int PER_BYTE = 3;

    /** A number becomes a double, and in a table also a knot and the coefficients of a polynomial piece. */
    private static final int PER_VALUE = 40;

    /** This covers a small object and its entry in a collection. Each of a string's two quotes counts for half. */
    private static final int PER_OBJECT = 100;

    private static final byte[] EXTRA = new byte[256];

    static {
        ",;\t\n\r ".chars().forEach(separator -> EXTRA[separator] = PER_VALUE);
        EXTRA['['] = PER_OBJECT;
        EXTRA['{'] = PER_OBJECT;
        EXTRA['"'] = PER_OBJECT / 2;
    }

    private long extra;
    private boolean afterSeparator;

    /** What a body of this length takes at the least. */
    static long ofLength(long bytes) {
        return PER_BYTE * bytes;
    }

    void add(byte[] text, int offset, int length) {
        for (int i = offset; i < offset + length; i++) {
            int cost = EXTRA[text[i] & 0xff];
            boolean separator = cost == PER_VALUE;
            extra += separator && afterSeparator ? 0 : cost; // Indentation separates no further values.
            afterSeparator = separator;
        }
    }

    /** What the values and objects seen so far add to {@link #ofLength}. */
    long extra() {
        return extra;
    }
}
