package io.twopoint.search.system;

import io.twopoint.search.Draw;
import io.twopoint.search.Formula;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A request, and its answer in closed form. The unknowns are coupled weakly, so that the problem keeps its one solution.
 *
 * @param curves what each curve of the reply should be
 * @param values the same for each value
 * @param areaRounding the error of the value {@code area}, which is a difference of antiderivatives that may nearly cancel
 */
record ManufacturedSystem(
        Map<String, Object> request,
        Map<String, DoubleUnaryOperator> curves,
        Map<String, Double> values,
        double areaRounding) {
    private static final double COUPLING = 0.05;

    static ManufacturedSystem of(SystemKind kind, Draw draw, double tolerance) {
        int count = draw.chance(0.7) ? 2 + draw.below(3) : 2 + draw.below(9);
        List<Member> members =
                IntStream.range(0, count).mapToObj(j -> kind.member(draw, j)).toList();
        boolean nonlinear = draw.chance(0.5);
        Map<String, Object> request = new LinkedHashMap<>();
        Map<String, DoubleUnaryOperator> curves = new LinkedHashMap<>();
        Map<String, Double> values = new LinkedHashMap<>();
        List<String> equations = new ArrayList<>();
        List<String> conditions = new ArrayList<>(kind == SystemKind.PERIODIC ? List.of("periodic") : List.of());
        for (Member member : members) {
            String parameter = "";
            if (kind == SystemKind.PARAMETERS && (values.isEmpty() || draw.chance(0.3))) {
                double value = draw.decades(-6, 6);
                values.put("p" + values.size(), value);
                parameter = " + 1000*(p" + (values.size() - 1) + "/" + value + " - 1)";
                conditions.add(Members.valueAt(member, draw.start + draw.length * draw.between(0.4, 0.6)));
            }
            String units = "(" + (draw.units == 1 ? 1 : draw.decades(-9, 9)) + ")*";
            equations.add(units + "(" + member.operator() + parameter + coupling(members, kind, nonlinear, draw)
                    + ") = " + units + "(" + member.source() + ")");
            conditions.addAll(member.conditions());
            curves.put(member.name(), x -> member.size() * member.profile().at(x));
        }
        request.put("solveFor", List.copyOf(values.keySet()));
        Member first = members.get(0);
        double point = draw.inside();
        String name = first.name();
        Map<String, String> outputs = Map.of(
                "slope",
                name + "'(" + point + ")",
                "area",
                "integral(" + name + ", " + draw.start + ", " + point + ")",
                "square",
                name + "^2");
        values.put(
                "slope",
                first.size() / draw.length * first.profile().derivative(1).at(point));
        double[] terms = areaTerms(first, draw.start, point)
                .map(term -> first.size() * draw.length * term)
                .toArray();
        values.put("area", DoubleStream.of(terms).sum());
        curves.put("square", x -> Math.pow(first.size() * first.profile().at(x), 2));
        request.putAll(Map.of(
                "equations",
                equations,
                "conditions",
                conditions,
                "outputs",
                outputs,
                "tolerance",
                tolerance,
                "at",
                points(members, kind, draw)));
        request.put("domain", List.of(draw.start, kind.isInfinite() ? "inf" : draw.end));
        return new ManufacturedSystem(
                request,
                curves,
                values,
                4 * DoubleStream.of(terms).map(Math::ulp).sum());
    }

    /** Terms in two other unknowns, less what they come to along the known solution. */
    private static String coupling(List<Member> members, SystemKind kind, boolean nonlinear, Draw draw) {
        StringBuilder terms = new StringBuilder();
        for (int k = 0; k < 2; k++) {
            Member other = members.get(draw.below(members.size()));
            String form =
                    nonlinear ? List.of("sin(#)", "tanh(#)", "#*#/(1 + #*#)").get(draw.below(3)) : "#";
            String weight = kind.isInfinite() || kind == SystemKind.PERIODIC
                    ? "1"
                    : draw.variation().text();
            terms.append(" + (" + COUPLING * draw.sign() + ")*" + weight + "*("
                    + form.replace("#", "(" + other.name() + "/" + other.size() + ")") + " - "
                    + form.replace("#", other.profile().derivative(0).text()) + ")");
        }
        return terms.toString();
    }

    /** From the antiderivative, which may jump at a feature. */
    private static DoubleStream areaTerms(Member member, double from, double to) {
        Formula primitive = member.profile().derivative(-1);
        return DoubleStream.concat(
                DoubleStream.of(primitive.at(to), -primitive.at(from)),
                DoubleStream.of(member.features())
                        .filter(x -> x < to)
                        .flatMap(x -> DoubleStream.of(-primitive.at(x), primitive.at(Math.nextDown(x)))));
    }

    private static double[] points(List<Member> members, SystemKind kind, Draw draw) {
        DoubleStream.Builder points = DoubleStream.builder();
        IntStream.rangeClosed(0, 200).forEach(k -> points.add(draw.start + draw.length * k / 200));
        for (double distance = 1e-10 * draw.length;
                distance < draw.length * (kind.isInfinite() ? 1000 : 0.02);
                distance *= 1.3) {
            points.add(draw.start + distance).add(draw.end - distance);
        }
        members.forEach(member -> DoubleStream.of(member.features()).forEach(points));
        return points.build()
                .filter(x -> x >= draw.start && (kind.isInfinite() || x <= draw.end))
                .toArray();
    }
}
