package io.twopoint.scalar;

import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.core.Resolution;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.TableCoverage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * An equation split into its point sources and the rest.
 *
 * @param sources those inside the domain, from left to right
 */
record Deltas(Expr rest, List<PointSource> sources) {
    private static final String FORM = "Write a point source as a term of its own, strength*delta(x - position), ";

    /** @param field the request field to blame */
    static Deltas split(Expr residual, Interval domain, String field) {
        if (!residual.has(Trait.DELTA)) {
            return new Deltas(residual, List.of());
        }
        List<Expr> arguments = new ArrayList<>();
        Expr marked = Trees.rewrite(residual, Trait.DELTA, node -> {
            if (node instanceof Operation operation && operation.operator() == Construct.DELTA) {
                arguments.add(operation.operands().get(0));
                return Placeholders.number(arguments.size() - 1);
            } else if (node instanceof Operation operation && operation.operator() == Construct.PRIME) {
                throw new InvalidProblem(field, FORM + "outside any differentiated bracket.");
            }
            return node;
        });
        if (!marked.isAffineIn(Trait.PLACEHOLDER)) {
            throw new InvalidProblem(field, FORM + "not inside a function or multiplied by another delta.");
        }
        List<PointSource> sources = new ArrayList<>();
        for (int k = 0; k < arguments.size(); k++) {
            Expr weight = Derivative.of(marked, Placeholders.number(k));
            PointSource source = locate(arguments.get(k), weight, domain, field);
            if (domain.contains(source.position()) && source.strength() != 0) {
                sources.add(source);
            }
        }
        sources.sort(Comparator.comparingDouble(PointSource::position));
        return new Deltas(Placeholders.zeroed(marked), sources);
    }

    /** δ(s (x - p)) = δ(x - p) / |s|. The weight stands on the left of the equation, the source on the right. */
    private static PointSource locate(Expr argument, Expr weight, Interval domain, String field) {
        if (weight.has(Trait.UNKNOWN)
                || weight.has(Trait.PRIME)
                || argument.has(Trait.UNKNOWN)
                || argument.has(Trait.PRIME)) {
            throw new InvalidProblem(
                    field,
                    FORM + "where neither depends on the unknown. For a point sink that does, use a narrow Gaussian.");
        }
        boolean affine = argument.isAffineIn(Trait.COORDINATE) && !argument.has(Trait.PLACEHOLDER);
        double slope = affine ? Derivative.of(argument, Expr.X).valueAt(0) : 0;
        double position = slope == 0 ? Double.NaN : -argument.valueAt(0) / slope;
        if (!Double.isFinite(position) || !Double.isFinite(slope)) {
            throw new InvalidProblem(field, FORM + "with an argument that is linear in the variable.");
        }
        double margin = Resolution.resolution(position, domain);
        if (Math.abs(position - domain.low()) <= margin || Math.abs(position - domain.high()) <= margin) {
            throw new InvalidProblem(
                    field,
                    "The point source at " + Numbers.precise(position)
                            + " lies on an end of the domain, where its share is ambiguous; state it as a flux in that end's condition.");
        }
        TableCoverage.checkAt(domain.contains(position) ? List.of(argument, weight) : List.of(argument), position);
        double strength = -weight.valueAt(position) / Math.abs(slope);
        if (domain.contains(position) && !Double.isFinite(strength)) {
            throw new InvalidProblem(
                    field,
                    "The point source at " + Numbers.precise(position) + " has no finite strength; check its factor.");
        }
        return new PointSource(position, strength);
    }
}
