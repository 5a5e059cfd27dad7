package io.twopoint.search.system;

import io.twopoint.search.Draw;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Draws the unknowns of a system. Each has an operator with real roots, and as many conditions on each side as it has modes
 * that decay away from it. Such a problem is disconjugate, so it has one solution and a Green's function of moderate size.
 */
final class Members {
    private final Draw draw;
    private final String name;
    private final double size;

    Members(Draw draw, int index) {
        this.draw = draw;
        this.name = "u" + index;
        this.size = draw.size == 1 ? 1 : draw.decades(-9, 9);
    }

    /** A derivative in units of the profile's. */
    private String scaled(int order) {
        return "(" + Math.pow(draw.length, order) / size + ")*" + name + "'".repeat(order);
    }

    private String condition(Profile profile, int order, double x) {
        return name + "'".repeat(order) + "(" + x + ") = "
                + profile.derivative(order).at(x) * size / Math.pow(draw.length, order);
    }

    private Profile level() {
        return Profile.power(0, draw.start, draw.length).times(draw.sign() * draw.between(0.3, 1));
    }

    private Profile smooth() {
        return Profile.sine(draw.between(0.5, 5), draw.inside(), draw.length)
                .times(draw.between(0.3, 1))
                .plus(level());
    }

    private double[] roots(int order) {
        return DoubleStream.generate(() -> draw.sign() * draw.between(1, 3))
                .limit(order)
                .toArray();
    }

    /** With the operator Π (D - λ) / |λ|, which maps the whole profile and its forced part to the same source. */
    private Member withRoots(
            double[] roots, Profile forced, Profile whole, List<String> conditions, double... features) {
        double[] coefficients = new double[roots.length + 1];
        coefficients[0] = 1;
        for (double root : roots) {
            for (int k = roots.length; k >= 0; k--) {
                coefficients[k] = ((k > 0 ? coefficients[k - 1] : 0) - root * coefficients[k]) / Math.abs(root);
            }
        }
        StringJoiner operator = new StringJoiner(" + ");
        StringJoiner source = new StringJoiner(" + ");
        for (int k = 0; k <= roots.length; k++) {
            operator.add("(" + coefficients[k] + ")*" + scaled(k));
            source.add(forced.derivative(k).times(coefficients[k]).text());
        }
        return new Member(name, size, whole, operator.toString(), source.toString(), conditions, features);
    }

    private List<String> twoPoint(double[] roots, Profile profile) {
        int left = (int) DoubleStream.of(roots).filter(root -> root < 0).count();
        return IntStream.range(0, roots.length)
                .mapToObj(k -> k < left ? condition(profile, k, draw.start) : condition(profile, k - left, draw.end))
                .toList();
    }

    Member plain(int order) {
        double[] roots = roots(order);
        Profile profile = smooth();
        return withRoots(roots, profile, profile, twoPoint(roots, profile));
    }

    /** The layer is as high as its end's last condition allows with data of moderate size. */
    Member layered(int order) {
        double[] roots = roots(order);
        roots[0] *= draw.decades(1.5, 7);
        long alongside =
                DoubleStream.of(roots).filter(root -> root * roots[0] > 0).count() - 1;
        Profile outer = smooth();
        Profile whole = outer.plus(Profile.exponential(roots[0], roots[0] < 0 ? draw.start : draw.end, draw.length)
                .times(Math.pow(Math.abs(roots[0]), (double) -alongside)));
        return withRoots(roots, outer, whole, twoPoint(roots, whole));
    }

    Member multipoint(int order) {
        Profile profile = smooth();
        double[] roots = DoubleStream.of(roots(order)).map(root -> root / 2).toArray();
        return withRoots(
                roots,
                profile,
                profile,
                IntStream.range(0, order)
                        .mapToObj(k ->
                                condition(profile, 0, draw.start + draw.length * (k + draw.between(0.3, 0.7)) / order))
                        .toList());
    }

    Member periodic(int order) {
        Profile profile = Profile.sine(2 * Math.PI * (1 + draw.below(2)), draw.inside(), draw.length)
                .times(draw.between(0.3, 1))
                .plus(level());
        return withRoots(roots(order), profile, profile, List.of());
    }

    /** (k u^(n))^(n), where k jumps at one point and a point source acts at another. */
    Member stepped(int n) {
        double joint = draw.inside();
        double load = draw.inside();
        double right = draw.decades(-2, 2);
        double strength = draw.between(-2, 2);
        Profile smooth = smooth();
        Profile kink = Profile.power(0, load, draw.length)
                .times(0)
                .until(load, order -> Profile.power(0, load, draw.length).derivative(order - n + 1))
                .times(strength);
        Profile before = order -> smooth.plus(kink).derivative(order - n);
        Profile after = before.times(1 / right);
        for (int k = 0; k < n; k++) {
            int times = k;
            Profile monomial = order -> Profile.power(0, joint, draw.length).derivative(order - times);
            after = after.plus(
                    monomial.times((1 - 1 / right) * before.derivative(k).at(joint)));
        }
        double height = Math.max(1, 1 / right);
        Profile profile = before.until(joint, after).times(1 / height);
        String primes = "'".repeat(n);
        String operator = "(" + Math.pow(draw.length, n) + ")*(if(x < " + joint + ", 1, " + right + ")*" + scaled(n)
                + ")" + primes;
        String source = smooth.derivative(n).times(1 / height).text() + " + (" + strength * draw.length / height
                + ")*delta(x - (" + load + "))";
        List<String> conditions = IntStream.range(0, 2 * n)
                .mapToObj(k -> condition(profile, k / 2, k % 2 == 0 ? draw.start : draw.end))
                .toList();
        return new Member(
                name,
                size,
                profile,
                "(" + height + ")*(" + operator + ")",
                "(" + height + ")*(" + source + ")",
                conditions,
                joint,
                load);
    }

    /** Diffusion in a cylinder or a sphere, with the axis at either end. */
    Member radial() {
        boolean atStart = draw.chance(0.5);
        double axis = atStart ? draw.start : draw.end;
        double k = 1 + draw.below(2);
        Profile profile = Profile.power(2, axis, draw.length)
                .times(draw.between(-1, 1))
                .plus(Profile.power(4, axis, draw.length).times(0.5))
                .plus(level());
        String radius = draw.offset(axis).text();
        String operator = draw.chance(0.5)
                ? scaled(2) + " + " + k + "/" + radius + "*" + scaled(1)
                : "(" + draw.length + ")*(" + radius + "^" + k + "*" + scaled(1) + ")'/" + radius + "^" + k;
        String source = profile.derivative(2).text() + " + " + k + "/" + radius + "*"
                + profile.derivative(1).text();
        return new Member(
                name,
                size,
                profile,
                operator,
                source,
                List.of(name + "'(" + axis + ") = 0", condition(profile, 0, atStart ? draw.end : draw.start)));
    }

    /** On a half-line, towards a level that is not zero. */
    Member decaying(int order, boolean algebraically) {
        double[] roots = roots(order);
        Profile level = level();
        Profile profile = level.plus(
                algebraically
                        ? Profile.power(-draw.between(1.2, 4), draw.start - draw.length, draw.length)
                        : Profile.exponential(-draw.decades(-1.5, 0.7), draw.start, draw.length));
        int left = (int) DoubleStream.of(roots).filter(root -> root < 0).count();
        return withRoots(
                roots,
                profile,
                profile,
                IntStream.range(0, order)
                        .mapToObj(k -> k < left
                                ? condition(profile, k, draw.start)
                                : name + "'".repeat(k - left) + "(inf) = " + (k == left ? level.at(0) * size : 0))
                        .toList());
    }

    /** One more condition, which an unknown parameter has to meet. */
    static String valueAt(Member member, double x) {
        return member.name() + "(" + x + ") = " + member.profile().at(x) * member.size();
    }
}
