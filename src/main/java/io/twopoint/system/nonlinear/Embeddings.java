package io.twopoint.system.nonlinear;

import io.twopoint.continuation.NonlinearProblem;
import io.twopoint.continuation.PseudoTransient;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.newton.DampedNewton;
import io.twopoint.newton.Magnitudes;
import io.twopoint.newton.NonlinearSystem;
import io.twopoint.problem.rewrite.Brackets;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.problem.rewrite.PointSources;
import io.twopoint.system.collocation.FrozenRoots;
import io.twopoint.system.collocation.MeasuredSolve;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionCurve;
import io.twopoint.system.mesh.SolutionProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Two families that hold a problem and lead to its solution from far away. Both change only the equations. */
final class Embeddings {
    /** The homotopy starts with this many times the diffusion that balances the other terms at the guess. */
    private static final double EXCESS_DIFFUSION = 100;

    private Embeddings() {}

    /**
     * The artificial-diffusion homotopy, at any order: each highest derivative is multiplied by a factor that falls to 1,
     * evenly in its logarithm. At the start it outweighs every other term, so the problem is nearly linear.
     */
    static Optional<NonlinearProblem.Homotopy<NoisyIterate, MeasuredSolve>> addedDiffusion(
            SystemProblem problem, Iterate guess) {
        CanonicalForm form = problem.equations().form();
        double stiffness = FrozenRoots.fastest(problem.equations(), guess)
                * guess.grid().domain().width();
        double logFactor = Math.log(EXCESS_DIFFUSION * (1 + stiffness * stiffness));
        if (!Double.isFinite(logFactor)) {
            return Optional.empty();
        }
        return Optional.of(new NonlinearProblem.Homotopy<>(
                t -> t == 1 ? problem : problem.withResiduals(amplified(form, Math.exp((1 - t) * logFactor))),
                Math.min(0.5, 1 / logFactor)));
    }

    private static List<Expr> amplified(CanonicalForm form, double factor) {
        List<Expr> residuals = new ArrayList<>(form.residuals());
        for (int j = 0; j < residuals.size(); j++) {
            Expr highest = new Expr.Unknown(j, form.functions().get(j).order());
            if (form.functions().get(j).isBalanced() && form.functions().get(j).order() > 0) {
                residuals.set(
                        j,
                        Trees.substitute(
                                        List.of(residuals.get(j)),
                                        leaf -> leaf.equals(highest) ? leaf.times(factor) : leaf)
                                .get(0));
            }
        }
        return residuals;
    }

    /**
     * Each equation of even order m gains the time derivative that makes it parabolic, as the heat equation is for m = 2.
     * Every unknown has its own clock: a rate of 1 is that of diffusion across the domain.
     */
    static PseudoTransient.Evolution<NoisyIterate> inTime(SystemProblem problem, NoisyIterate at) {
        CanonicalForm form = problem.equations().form();
        Iterate y = at.iterate();
        double length = y.grid().domain().width();
        Expr[] inertia = new Expr[form.functions().size()];
        Arrays.fill(inertia, Expr.ZERO);
        double fastest = 0;
        double growth = 0;
        for (int j = 0; j < form.unknownCount(); j++) {
            int order = form.functions().get(j).typedOrder();
            if (order == 0 || order % 2 == 1 || form.typed().get(j).has(Trait.FUNCTIONAL)) {
                continue;
            }
            Expr u = new Expr.Unknown(j, 0);
            Expr equation = Brackets.expanded(PointSources.without(form.typed().get(j)), "equation");
            Expr mass =
                    Derivative.of(equation, new Expr.Unknown(j, order)).times(Math.pow(-length * length, -order / 2.0));
            double[] reaction = SolutionProgram.of(Derivative.of(equation, u).over(mass))
                    .atStages(y, y.constants(), problem.equations().budget())[0];
            for (double rate :
                    DoubleStream.of(reaction).filter(Double::isFinite).toArray()) {
                fastest = Math.max(fastest, 2 * Math.abs(rate));
                growth = Math.max(growth, -rate);
            }
            Expr frozen = Trees.substitute(
                            List.of(mass), leaf -> Expr.call(new SolutionCurve(y, leaf.index(), leaf.order()), Expr.X))
                    .get(0);
            inertia[form.functions().get(j).balance()] = frozen.times(u.minus(SolutionCurve.of(y, j)));
        }
        if (Stream.of(inertia).allMatch(term -> term.is(0))) {
            throw new SolveFailure(SolveFailure.Code.NOT_CONVERGED, "no equation is of even order");
        }
        return new ImplicitEuler(problem, at, List.of(inertia), fastest, Math.max(0.01, 1.5 * growth));
    }

    /**
     * @param inertia for each equation, the term that a rate multiplies
     * @param fastestReaction twice the largest rate at which an unknown grows or decays by itself
     */
    private record ImplicitEuler(
            SystemProblem problem, NoisyIterate at, List<Expr> inertia, double fastestReaction, double slowestRate)
            implements PseudoTransient.Evolution<NoisyIterate> {
        @Override
        public double fastestRate() {
            Iterate y = at.iterate();
            double stiffness = FrozenRoots.fastest(problem.equations(), y)
                    * y.grid().domain().width();
            return Math.max(1 + stiffness * stiffness, fastestReaction);
        }

        @Override
        public PseudoTransient.EulerStep<NoisyIterate> step(double rate) {
            List<Expr> residuals = problem.equations().form().residuals();
            SystemProblem euler = problem.withTimeStep(IntStream.range(0, residuals.size())
                    .mapToObj(j -> residuals.get(j).plus(inertia.get(j).times(rate)))
                    .toList());
            NonlinearSystem.Step<NoisyIterate> step = euler.step(at, DampedNewton.EARLY_ACCURACY);
            NoisyIterate next = step.target();
            if (step.crossesPole(next)) {
                return new PseudoTransient.EulerStep<>(next, Double.POSITIVE_INFINITY);
            }
            Magnitudes scale = problem.size(next).max(problem.size(at));
            double miss = problem.distance(next, step.simplified(next)).relativeTo(scale);
            return new PseudoTransient.EulerStep<>(
                    next, miss / (problem.distance(at, next).relativeTo(scale) + DampedNewton.EARLY_ACCURACY) / 2);
        }
    }
}
