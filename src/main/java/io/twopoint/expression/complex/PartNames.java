package io.twopoint.expression.complex;

/** The names of the parts of a complex quantity z, which are z.re and z.im. No caller's name holds a point. */
public final class PartNames {
    private static final String RE = ".re";
    private static final String IM = ".im";

    private PartNames() {}

    public static String re(String name) {
        return name + RE;
    }

    public static String im(String name) {
        return name + IM;
    }

    public static boolean isRe(String name) {
        return name.endsWith(RE);
    }

    public static boolean isIm(String name) {
        return name.endsWith(IM);
    }

    /** The name of the quantity that this is a part of, or else the name itself. */
    public static String whole(String name) {
        return isRe(name) || isIm(name) ? name.substring(0, name.length() - RE.length()) : name;
    }

    /** The name of a derivative: u'' for u, and u''.re for u.re. */
    public static String primed(String name, int order) {
        String whole = whole(name);
        return whole + "'".repeat(order) + name.substring(whole.length());
    }
}
