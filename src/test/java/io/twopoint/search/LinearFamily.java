package io.twopoint.search;

import io.twopoint.solver.Ask;
import java.util.function.Function;

/** The kinds of linear problem that the search draws. Coefficients are drawn for a unit interval, then given units. */
enum LinearFamily implements Family {
    CONVECTION_LAYER(draw -> {
        double eps = draw.decades(-10, -1);
        double direction = draw.sign();
        double end = direction > 0 ? draw.end : draw.start;
        Formula a = draw.variation();
        Formula b = draw.variation();
        KnownSolution layer = KnownSolution.decay(end, -direction * eps * draw.length * a.at(end) / b.at(end));
        return manufacture(
                draw,
                a.times(eps),
                b.times(direction),
                reaction(draw),
                draw.smooth().plus(layer.times(amplitude(draw))));
    }),
    REACTION_LAYERS(draw -> {
        double width = draw.decades(-10, -1);
        Formula c = draw.variation();
        KnownSolution left = KnownSolution.decay(draw.start, width * draw.length / Math.sqrt(c.at(draw.start)));
        KnownSolution right = KnownSolution.decay(draw.end, -width * draw.length / Math.sqrt(c.at(draw.end)));
        KnownSolution solution = draw.smooth().plus(left.times(amplitude(draw))).plus(right.times(amplitude(draw)));
        return manufacture(draw, Formula.of(width * width), Formula.ZERO, c, solution);
    }),
    INTERIOR_LAYER(draw -> {
        double width = draw.decades(-10, -1);
        double centre = draw.inside();
        KnownSolution layer = draw.chance(0.5)
                ? KnownSolution.front(centre, width * draw.length)
                : KnownSolution.errorFunction(centre, width * draw.length);
        Formula b = draw.offset(centre).times(draw.variation()).times(-1);
        return manufacture(
                draw,
                Formula.of(width * width),
                b,
                reaction(draw),
                draw.smooth().plus(layer.times(amplitude(draw))),
                centre);
    }),
    /** No source gives the layer away: only the equation knows of it. */
    UNANNOUNCED_LAYER(draw -> {
        double width = draw.decades(-10, -1);
        double centre = draw.inside();
        KnownSolution solution = KnownSolution.errorFunction(centre, width * draw.length)
                .times(amplitude(draw))
                .plus(KnownSolution.constant(draw.between(-1, 1)))
                .times(draw.size);
        Formula a = Formula.of(width * width * draw.length * draw.length);
        Formula b = draw.offset(centre).times(-2 * draw.length);
        return withEnds(draw, a, b, Formula.ZERO, Formula.ZERO, solution, centre);
    }),
    PARTING_FLOW(draw -> {
        double eps = draw.decades(-10, -1);
        double centre = draw.inside();
        Formula b = draw.offset(centre);
        KnownSolution layers = KnownSolution.decay(draw.start, -eps * draw.length / b.at(draw.start))
                .times(amplitude(draw))
                .plus(KnownSolution.decay(draw.end, -eps * draw.length / b.at(draw.end))
                        .times(amplitude(draw)));
        Formula c = draw.chance(0.1) ? Formula.ZERO : draw.variation().times(draw.decades(-3, 1));
        return manufacture(draw, Formula.of(eps), b, c, draw.smooth().plus(layers), centre);
    }),
    SPIKE(draw -> {
        double width = draw.decades(-10, -2);
        double centre =
                draw.chance(0.2) ? draw.start + draw.length / 2 + draw.length * draw.decades(-9, -3) : draw.inside();
        KnownSolution corner = draw.chance(0.6)
                ? KnownSolution.gaussianCorner(centre, width * draw.length)
                : KnownSolution.algebraicCorner(centre, width * draw.length);
        KnownSolution spike = draw.chance(0.2) ? KnownSolution.bump(centre, width * draw.length) : corner.times(width);
        Formula b = draw.chance(0.5) ? Formula.ZERO : draw.variation().times(draw.between(-5, 5));
        return manufacture(
                draw, draw.variation(), b, reaction(draw), draw.smooth().plus(spike.times(amplitude(draw))), centre);
    }),
    SINGULAR_SOURCE(draw -> {
        KnownSolution root =
                KnownSolution.power(draw.between(draw.start == 0 ? 0.15 : 1.1, 2.9), draw.start, draw.length);
        KnownSolution solution = draw.smooth().plus(root.times(amplitude(draw))).times(draw.size);
        Formula a = draw.variation().times(draw.length * draw.length);
        End left =
                End.draw(draw, solution, true, Double.isFinite(solution.slope().at(draw.start)) ? 0.6 : 1);
        return trial(
                draw,
                a,
                Formula.ZERO,
                Formula.of(1),
                source(a, Formula.ZERO, Formula.of(1), solution),
                solution,
                left,
                End.draw(draw, solution, false, 0.6));
    }),
    AXIS(LinearFamily::axis),
    SINGULAR_END(LinearFamily::singularEnd),
    JUMPS(LinearFamily::jumps),
    WAVES(draw -> waves(draw, draw.decades(0, 3.3), draw.chance(0.5))),
    NEAR_RESONANCE(draw ->
            waves(draw, (1 + draw.below(30)) * Math.PI * (1 + draw.sign() * draw.decades(-15, -2)), false));

    @SuppressWarnings("ImmutableEnumChecker") // each is a lambda with no state
    private final Function<Draw, Trial> maker;

    LinearFamily(Function<Draw, Trial> maker) {
        this.maker = maker;
    }

    @Override
    public Trial draw(Draw draw) {
        return maker.apply(draw);
    }

    /** Mostly of order 1, and sometimes so faint that it is easy to overlook. */
    static double amplitude(Draw draw) {
        return draw.sign() * (draw.chance(0.7) ? draw.between(0.2, 2) : draw.decades(-10, 0));
    }

    private static Formula reaction(Draw draw) {
        return draw.chance(0.4) ? Formula.ZERO : draw.variation().times(draw.decades(-1, 1));
    }

    static Formula source(Formula a, Formula b, Formula c, KnownSolution solution) {
        return a.times(solution.curvature())
                .times(-1)
                .plus(b.times(solution.slope()))
                .plus(c.times(solution.u()));
    }

    private static Trial manufacture(
            Draw draw, Formula unitA, Formula unitB, Formula c, KnownSolution shape, double... features) {
        Formula a = unitA.times(draw.length * draw.length);
        Formula b = unitB.times(draw.length);
        KnownSolution solution = shape.times(draw.size);
        return withEnds(draw, a, b, c, source(a, b, c, solution), solution, features);
    }

    private static Trial withEnds(
            Draw draw, Formula a, Formula b, Formula c, Formula f, KnownSolution solution, double... features) {
        End left = End.draw(draw, solution, true, 0.6);
        End right = End.draw(draw, solution, false, left.isNeumann() && c.at(draw.start) == 0 ? 1 : 0.6);
        return trial(draw, a, b, c, f, solution, left, right, features);
    }

    private static Trial trial(
            Draw draw,
            Formula a,
            Formula b,
            Formula c,
            Formula f,
            KnownSolution solution,
            End left,
            End right,
            double... features) {
        double[] points = Trial.points(draw, features);
        return new Trial(
                ask(draw, "-" + a + "*u'' + " + b + "*u' + " + c + "*u", f, left, right),
                solution,
                points,
                Sensitivity.of(a, b, c, solution, left, right, points));
    }

    static Ask ask(Draw draw, String operator, Formula f, Object left, Object right) {
        double factor = draw.units * draw.sign();
        return Ask.of(factor + "*(" + operator + ") = " + f.times(factor))
                .on(draw.start, draw.end)
                .ends(left, right);
    }

    /** A cylinder or a sphere, in each of the ways that people write one, with a layer at its surface. */
    private static Trial axis(Draw draw) {
        int k = 1 + draw.below(2);
        KnownSolution solution = KnownSolution.cosine(draw.start, draw.length / draw.between(0.5, 8))
                .plus(KnownSolution.decay(draw.end, -draw.length * draw.decades(-6, -3))
                        .times(amplitude(draw)))
                .times(draw.size);
        Formula r = Formula.of("z", z -> z, draw.start, 1);
        Formula weight = k == 1 ? r : r.times(r);
        Formula b = Formula.of(-k + "/z", z -> -k / z, draw.start, 1);
        Formula c = Formula.of(draw.decades(-1, 6) / draw.length / draw.length);
        Formula f = source(Formula.of(1), b, c, solution);
        End left = new End(0, -draw.length, 0, 0);
        End right = End.draw(draw, solution, false, 0.6);
        Ask ask = switch (draw.below(3)) {
            case 0 -> ask(draw, "-u'' + " + b + "*u' + " + c + "*u", f, left, right);
            case 1 -> ask(draw, "-(" + weight + "*u')' + " + weight.times(c) + "*u", weight.times(f), left, right);
            default -> ask(draw, "-(" + weight + "*u')'/(" + weight + ") + " + c + "*u", f, left, right);
        };
        double[] points = Trial.points(draw);
        return new Trial(ask, solution, points, Sensitivity.of(Formula.of(1), b, c, solution, left, right, points));
    }

    /** A smooth function plus s^r, at an end where the equation has the exponents r > 0 and r' ≤ 0. */
    private static Trial singularEnd(Draw draw) {
        EulerEnd end = new EulerEnd(draw, draw.chance(0.5));
        double r = draw.chance(0.25)
                ? 1 + draw.below(2)
                : draw.chance(0.5) ? draw.between(0.1, 0.95) : draw.between(1.05, 3);
        double other = r != 1 && draw.chance(0.3) ? 0 : -draw.between(0.1, 3);
        KnownSolution smooth = draw.smooth().times(draw.size);
        KnownSolution solution = smooth.plus(end.power(r).times(amplitude(draw) * draw.size));
        Formula f = source(end.a(), end.b(r, other), end.c(r, other), smooth);
        Object here = other < 0 && draw.chance(0.5) ? "u' = 0" : End.draw(draw, solution, end.left(), 1);
        End there = End.draw(draw, solution, !end.left(), 0.6);
        Ask ask = ask(draw, end.operator(r, other), f, end.left() ? here : there, end.left() ? there : here);
        return new Trial(ask, solution, Trial.points(draw), 16 * Sensitivity.ROUND_OFF * draw.size / r);
    }

    /** A wall of several layers, some very thin, with point sources between them. In each, u = (g + s x)/k + constant. */
    private static Trial jumps(Draw draw) {
        KnownSolution g = KnownSolution.wave(draw.inside(), draw.length / draw.between(0.5, 6))
                .times(draw.size);
        int layers = 2 + draw.below(4);
        double[] faces = new double[layers];
        double[] conductivities = new double[layers];
        KnownSolution[] pieces = new KnownSolution[layers];
        StringBuilder deltas = new StringBuilder();
        double extraFlux = 0;
        double level = draw.size * draw.between(-1, 1);
        double terms = 0;
        for (int j = 0; j < layers; j++) {
            double room = draw.end - faces[Math.max(j - 1, 0)];
            faces[j] = j == 0
                    ? draw.start
                    : faces[j - 1] + room * (draw.chance(0.3) ? draw.decades(-9, -2) : draw.between(0.1, 0.6));
            conductivities[j] = draw.decades(-2, 2);
            if (j > 0 && draw.chance(0.4)) {
                double strength = amplitude(draw) * draw.size / draw.length;
                deltas.append(" - ")
                        .append(Formula.of(strength))
                        .append("*delta(x - ")
                        .append(Formula.of(faces[j]))
                        .append(")");
                extraFlux -= strength;
            }
            KnownSolution line = new KnownSolution(Formula.of("z", z -> z, faces[j], 1), Formula.of(1), Formula.ZERO)
                    .times(extraFlux);
            KnownSolution piece = g.plus(KnownSolution.constant(-g.u().at(faces[j])))
                    .plus(line)
                    .times(1 / conductivities[j]);
            level = j == 0 ? level : pieces[j - 1].u().at(faces[j]);
            pieces[j] = piece.plus(KnownSolution.constant(level));
            terms += 8 * draw.size / conductivities[j];
        }
        KnownSolution solution = pieces[layers - 1];
        Formula k = Formula.of(conductivities[layers - 1]);
        for (int j = layers - 2; j >= 0; j--) {
            solution = pieces[j].until(faces[j + 1], solution);
            k = Formula.of(conductivities[j]).until(faces[j + 1], k);
        }
        End left = End.draw(draw, solution, true, 0.6);
        End right = End.draw(draw, solution, false, left.isNeumann() ? 1 : 0.6);
        double[] points = Trial.points(draw, faces);
        Ask ask = ask(draw, "-(" + k + "*u')'" + deltas, g.curvature().times(-1), left, right);
        return new Trial(
                ask, solution, points, Sensitivity.ROUND_OFF * terms + Sensitivity.ofPosition(solution, points));
    }

    /** u'' + k² u = f. A change of k or of f by a share η moves u by about η k / |sin k| of its size. */
    private static Trial waves(Draw draw, double k, boolean mixedEnds) {
        KnownSolution wave = KnownSolution.wave(draw.start + draw.length * draw.between(0, 1) / k, draw.length / k)
                .times(draw.size * amplitude(draw));
        KnownSolution smooth = draw.smooth().times(draw.size);
        KnownSolution solution = wave.plus(smooth);
        Formula c = Formula.of(-(k / draw.length) * (k / draw.length));
        End left = End.draw(draw, solution, true, 1);
        End right = mixedEnds
                ? new End(
                        0,
                        draw.length,
                        solution.u().at(draw.end),
                        solution.slope().at(draw.end))
                : End.draw(draw, solution, false, 1);
        double[] points = Trial.points(draw);
        double largest = 0;
        for (double x : points) {
            largest = Math.max(largest, Math.abs(solution.u().at(x)));
        }
        double gap = Math.abs(mixedEnds ? Math.cos(k) : Math.sin(k));
        Ask ask = ask(draw, "-u'' + " + c + "*u", source(Formula.of(1), Formula.ZERO, c, smooth), left, right);
        return new Trial(
                ask,
                solution,
                points,
                Sensitivity.ROUND_OFF * largest * (1 + k) / gap + Sensitivity.ofPosition(solution, points));
    }
}
