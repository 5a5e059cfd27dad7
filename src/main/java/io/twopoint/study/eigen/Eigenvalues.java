package io.twopoint.study.eigen;

import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.solver.Cost;
import io.twopoint.solver.Output;
import io.twopoint.solver.Task;
import io.twopoint.system.eigen.EigenForm;
import io.twopoint.system.eigen.EigenRequest;
import io.twopoint.system.eigen.Spectrum;
import io.twopoint.system.eigen.krylov.KrylovSolver;
import io.twopoint.system.eigen.sturm.SturmSolver;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The entry to eigenvalue problems. A Sturm–Liouville problem is solved by shooting with a count of its zeros, which
 * gives each mode its index. Any other is solved by shift and invert.
 */
public final class Eigenvalues {
    /**
     * Which modes are wanted.
     *
     * @param task the problem as it was typed, with any imaginary unit still in it, and what to report of each mode
     * @param first the lowest index, if the caller gave one
     * @param near the value to be nearest to, if the caller gave one
     */
    public record Plan(
            Task task,
            String name,
            int count,
            @Nullable Integer first,
            @Nullable Complex near) {}

    /** What a mode's reply holds if its points are not given, until its size is known. */
    private static final int TYPICAL_POINTS = 1000;

    /** The only field of the request, outside its problem, that a fault from here may point at. */
    public static final String FIRST = "first";

    private Eigenvalues() {}

    /** The heap that is known beforehand to be needed. */
    public static long bytes(Plan plan) {
        Output output = plan.task.output();
        long columns = 2L
                * (1 + plan.task.problem().unknowns().size() + output.outputs().size());
        return Cost.bytes(plan.task)
                + Double.BYTES * columns * plan.count * (output.at() == null ? TYPICAL_POINTS : output.at().length);
    }

    /**
     * Finds the modes that the plan asks for.
     *
     * @throws InvalidProblem if it is no eigenvalue problem
     * @throws SolveFailure if it is one but gets no answer
     */
    public static Spectrum<Eigenmode> find(Plan plan, Budget budget) {
        EigenForm form = EigenForm.of(plan.task.problem(), plan.name);
        ModeReport report = new ModeReport(form, plan.task, budget);
        EigenRequest request = new EigenRequest(
                plan.count,
                Objects.requireNonNullElse(plan.first, 0),
                Objects.requireNonNullElse(plan.near, Complex.ZERO),
                plan.task.method().tolerance(),
                report.points());
        Optional<Spectrum<Eigenmode>> counted = SturmSolver.solve(form, request, report, report.budget());
        Spectrum<Eigenmode> spectrum;
        if (counted.isPresent()) {
            spectrum = counted.get();
        } else if (request.first() > 0) {
            throw new InvalidProblem(
                    FIRST,
                    "Only the modes of a Sturm–Liouville problem have an index, and this is not one: it needs one"
                            + " real second-order equation, a weight of one sign, and at each end a condition without the eigenvalue. Use near instead.");
        } else {
            spectrum = KrylovSolver.solve(form, request, report, report.budget());
        }
        List<Warning> warnings = new ArrayList<>(spectrum.warnings());
        if (counted.isPresent() && plan.near != null) {
            warnings.add(new Warning(
                    Warning.Code.UNUSED_INPUT,
                    "This is a Sturm–Liouville problem, whose modes come in order of their"
                            + " index, so near was not used. Choose the modes with first."));
        }
        // A mode's own warnings are in its solution. The first of each kind is repeated here, where it will be seen.
        Set<Warning.Code> codes = new HashSet<>();
        spectrum.modes().stream()
                .flatMap(mode -> mode.solution().warnings().stream())
                .filter(each -> codes.add(each.code()))
                .forEach(warnings::add);
        return new Spectrum<>(spectrum.modes(), warnings);
    }
}
