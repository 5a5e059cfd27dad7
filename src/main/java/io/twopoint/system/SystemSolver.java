package io.twopoint.system;

import io.twopoint.continuation.NonlinearProblem;
import io.twopoint.continuation.NonlinearSolver;
import io.twopoint.continuation.ParameterPath;
import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.newton.Root;
import io.twopoint.problem.Continuation;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.problem.rewrite.FractionalPowers;
import io.twopoint.problem.rewrite.Rewriting;
import io.twopoint.system.collocation.MeasuredSolve;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.nonlinear.FirstGuess;
import io.twopoint.system.nonlinear.NoisyIterate;
import io.twopoint.system.nonlinear.SystemProblem;
import io.twopoint.system.output.Observer;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The block engine's entry. It rewrites a problem, solves it, and refuses unless the tolerance is met.
 *
 * <p>Two kinds of problem are reached only as a limit: one on an infinite interval, by {@link Cuts} that move out, and one
 * with a root of an unknown that falls to zero, by {@link FractionalPowers} that are rounded off less and less. Each member
 * of that sequence starts from the one before, and the last two must agree.
 */
public final class SystemSolver {
    /** A root is first rounded off over this fraction of its argument's size, which then falls by it at each member. */
    private static final double ROUNDING_STEP = 0.1;

    /** A step that Newton's method cannot take is halved in its logarithm, until its factor passes this. */
    private static final double SHORTEST_ROUNDING_STEP = 0.5;

    private final SystemRequest request;
    private final Budget budget;
    private final CanonicalForm form;
    private final Observer observer;
    private final Cuts cuts;

    /** Of the tolerance, half is left to the limit, if there is one. */
    private final double tolerance;

    private SystemProblem problem;
    private double rounding;
    private double roundingStep = ROUNDING_STEP;
    private @Nullable Root<NoisyIterate, MeasuredSolve> newton;

    private SystemSolver(SystemRequest request, Budget budget) {
        this.request = request;
        this.budget = budget;
        this.form = Rewriting.of(request.problem());
        this.observer = new Observer(form, request.quantities(), request.tolerance(), budget);
        this.cuts = new Cuts(form);
        this.rounding = form.roots().stream().anyMatch(FractionalPowers.Base::isRoot) ? ROUNDING_STEP : 0;
        this.tolerance = request.tolerance() / (cuts.areNeeded() || rounding > 0 ? 2 : 1);
        this.problem = member(form, cuts.at(cuts.defaultLength()), null);
    }

    /**
     * Solves the problem to its tolerance.
     *
     * @throws InvalidProblem if the problem makes no sense
     * @throws SolveFailure if it makes sense but gets no answer
     */
    public static SystemSolution solve(SystemRequest request, Budget budget) {
        return new SystemSolver(request, budget).run();
    }

    private SystemSolution run() {
        MeasuredSolve current = first();
        Iterate restart = current.solution();
        if (cuts.areNeeded() || rounding > 0) {
            double needed = !cuts.areNeeded()
                    ? 0
                    : cuts.lengthToCover(
                            DoubleStream.concat(DoubleStream.of(request.points()), observer.points()),
                            Stream.concat(form.residuals().stream(), observer.expressions().stream())
                                    .toList(),
                            cuts.length(restart.partition().cuts()));
            LimitSequence sequence = new LimitSequence(observer, cuts, needed);
            do {
                MeasuredSolve before = current;
                restart = before.solution();
                current = next(before.solution(), sequence);
                current = cuts.areNeeded() || rounding > 0 ? sequence.compare(before, current) : current;
            } while ((cuts.areNeeded() || rounding > 0) && !sequence.hasConverged());
        }
        List<Warning> warnings =
                new Acceptance(form, problem.equations(), observer, cuts.infinitePoints(), budget).check(current);
        return new SystemSolution(
                current,
                observer,
                (cuts.areNeeded() ? restart : current.solution()).grid().domain(),
                restart,
                newton,
                warnings);
    }

    private MeasuredSolve first() {
        Iterate restart = request.restart();
        Continuation continuation = problem.equations().isLinear() ? null : request.continuation();
        Function<Double, CanonicalForm> formAt = value -> Rewriting.of(request.problem()
                .withParameter(Objects.requireNonNull(continuation).parameter(), value));
        double[] firstCuts = {};
        if (restart != null && restart.partition().cuts().length > 0) {
            firstCuts = restart.partition().cuts();
        } else if (cuts.areNeeded()) {
            firstCuts = cuts.at(cuts.firstLength(problem));
        }
        double[] chosen = firstCuts;
        problem = member(form, chosen, restart);
        if (continuation == null) {
            return solve(restart == null ? null : problem.adopt(NoisyIterate.exact(restart)));
        }
        DoubleFunction<NonlinearProblem<NoisyIterate, MeasuredSolve>> members =
                value -> member(formAt.apply(value), chosen, restart);
        ParameterPath path = new ParameterPath(
                continuation.parameter(),
                continuation.from(),
                continuation.target(request.problem()),
                continuation.isShort());
        return keep(new NonlinearSolver<NoisyIterate, MeasuredSolve>()
                .follow(
                        members,
                        path,
                        () -> restart == null
                                ? null
                                : members.apply(path.from()).adopt(NoisyIterate.exact(restart)),
                        tolerance));
    }

    /** The problem between these cuts, with its roots rounded off relative to their size along an iterate or the guess. */
    private SystemProblem member(CanonicalForm of, double[] between, @Nullable Iterate near) {
        FirstGuess guesses = new FirstGuess(of, request.guesses(), between, budget);
        CanonicalForm extended = of.roots().isEmpty()
                ? of
                : of.withResiduals(FractionalPowers.extended(of.residuals(), of.unknownCount(), base -> {
                    double size = rounding == 0
                            ? 0
                            : Acceptance.range(base, near == null ? guesses.standard() : near, budget)
                                    .magnitude();
                    return rounding * (size > 0 ? size : 1);
                }));
        return new SystemProblem(
                extended,
                of.equals(form) ? observer : new Observer(of, request.quantities(), request.tolerance(), budget),
                guesses,
                budget);
    }

    private MeasuredSolve next(Iterate last, LimitSequence sequence) {
        double[] further = cuts.areNeeded()
                ? cuts.doubled(last.partition().cuts(), sequence.doublings(last))
                : last.partition().cuts();
        double before = rounding;
        while (true) {
            rounding = cuts.areNeeded() || comesNearZero(last, before) ? before * roundingStep : 0;
            problem = before > 0
                    ? member(form, further, last)
                    : problem.with(problem.guesses().between(further));
            try {
                return solve(
                        NoisyIterate.exact(cuts.extended(last, problem.guesses().partition())));
            } catch (SolveFailure failure) {
                if (rounding == 0 || roundingStep > SHORTEST_ROUNDING_STEP) {
                    throw sequence.explain(failure, last);
                }
                roundingStep = Math.sqrt(roundingStep);
            }
        }
    }

    /** Whether the argument of some root comes near enough to zero for its rounding off to matter. */
    private boolean comesNearZero(Iterate y, double fraction) {
        return form.roots().stream()
                .filter(FractionalPowers.Base::isRoot)
                .map(base -> Acceptance.range(base.expression(), y, budget))
                .anyMatch(range -> range.low() < 10 * fraction * range.magnitude());
    }

    private MeasuredSolve solve(@Nullable NoisyIterate start) {
        if (problem.equations().isLinear()) {
            return problem.solveLinearised(
                    start != null ? start : NoisyIterate.exact(problem.guesses().standard()), tolerance);
        }
        return keep(new NonlinearSolver<NoisyIterate, MeasuredSolve>().solve(problem, start, tolerance));
    }

    /** Counts a run's steps with the earlier ones, and adds the effect of one more step to each error. */
    private MeasuredSolve keep(Root<NoisyIterate, MeasuredSolve> root) {
        newton = newton == null ? root : root.after(newton);
        MeasuredSolve measured = root.result();
        Iterate y = measured.solution();
        double[] remaining = observer.effect(
                y, observer.observe(y, y.mesh()), measured.solve().nextCorrection());
        for (int k = 0; k < root.error().values().length; k++) {
            remaining[k] = Math.max(remaining[k], root.error().get(k));
        }
        return measured.with(measured.estimate().plus(remaining));
    }
}
