package io.twopoint.study.eigen;

import io.twopoint.adaptive.HalvingRule;
import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.analysis.TableUse;
import io.twopoint.expression.complex.PartNames;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.solver.Solution;
import io.twopoint.solver.SystemReport;
import io.twopoint.solver.Task;
import io.twopoint.system.SystemSolution;
import io.twopoint.system.collocation.MeasuredSolve;
import io.twopoint.system.collocation.MeshSolve;
import io.twopoint.system.eigen.EigenForm;
import io.twopoint.system.eigen.ModeEstimate;
import io.twopoint.system.eigen.ModeReader;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.output.Estimate;
import io.twopoint.system.output.Observer;
import io.twopoint.system.output.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Reads a mode's shape and outputs, measures their errors, and holds all that to the tolerance. */
final class ModeReport implements ModeReader<Eigenmode> {
    /** The error left on the halved mesh in a smooth mode, as a multiple of the change from the coarse one. */
    private static final double MARGIN = HalvingRule.factor(0);

    /** An eigenvalue that the finest mesh leaves this uncertain is refused. A better one gets a warning. */
    private static final double USELESS = 1e-3;

    private final EigenForm form;
    private final Task task;
    private final double tolerance;
    private final Budget budget;
    private final boolean outputsHoldEigenvalue;
    private final boolean usesTables;
    private final Map<Boolean, ModeView> views = new HashMap<>();
    private long held;

    ModeReport(EigenForm form, Task task, Budget whole) {
        this.form = form;
        this.task = task;
        this.tolerance = task.method().tolerance();
        this.outputsHoldEigenvalue = Trees.anyHas(
                CanonicalForm.bind(
                        List.copyOf(task.output().outputs().values()),
                        form.form().source()),
                Trait.PLACEHOLDER);
        this.usesTables = !TableUse.in(Stream.of(
                                form.form().residuals().stream(),
                                task.output().outputs().values().stream(),
                                form.form().conditions().stream().map(CanonicalForm.PointCondition::residual))
                        .flatMap(each -> each)
                        .toList())
                .isEmpty();
        this.budget = new Budget.Part(whole, 0) {
            @Override
            public void reserve(long bytes) {
                whole.reserve(held + bytes);
            }
        };
    }

    /** The request's budget, less the modes that have been read. */
    Budget budget() {
        return budget;
    }

    /** The points at which modes will be read. */
    double[] points() {
        double[] at = task.output().at();
        double[] points = DoubleStream.concat(
                        at == null ? DoubleStream.empty() : DoubleStream.of(at),
                        view(form.isComplex()).observer().points())
                .toArray();
        if (DoubleStream.of(points).anyMatch(x -> Math.abs(x) > 1e60)) {
            throw new InvalidProblem(
                    "at", "No point may lie further out than 1e60. For the limit, ask for an output such as u(inf).");
        }
        return points;
    }

    private ModeView view(boolean isDoubled) {
        return views.computeIfAbsent(isDoubled, same -> ModeView.of(form, task, isDoubled, budget));
    }

    @Override
    public Reading<Eigenmode> read(ModeEstimate mode) {
        Complex root = form.root(mode.value());
        boolean isDoubled = mode.isDoubled() || (root.getImaginary() != 0 && outputsHoldEigenvalue);
        ModeView view = view(isDoubled);
        BiFunction<Iterate, Complex, Iterate> at = (y, value) -> view.adopt(y)
                .withFirstConstants(
                        Arrays.copyOf(new double[] {value.getReal(), value.getImaginary()}, isDoubled ? 2 : 1));
        double error = form.rootError(mode.value(), mode.error());
        Iterate y = at.apply(mode.fine(), root);
        // An output may hold the eigenvalue, so the samples of rounding and the coarse mode each carry their part of
        // its error.
        Complex ofRounding = new Complex(error * mode.rounding() / mode.error() / 3);
        List<Iterate> roundings = mode.roundings().stream()
                .map(sample -> at.apply(sample, ofRounding))
                .toList();
        Observer observer = view.observer();
        Estimate measured = observer.estimate(
                y, at.apply(mode.coarse(), root.add(error * mode.truncation() / mode.error())), MARGIN, roundings, 0);
        double shortfall = mode.truncation() > 4 * mode.rounding() ? mode.error() / (tolerance * mode.scale()) : 0;
        double[] natural = observer.quantities().stream().anyMatch(each -> each.role() == Quantity.Role.OUTPUT)
                        || mode.mixing() > tolerance / 4
                ? observer.naturalSizes(y)
                : measured.size();
        // Mixing with a neighbour adds an error that no mesh removes, so it is no reason to refine.
        double[] mixed = new double[natural.length];
        for (int k = 0; k < mixed.length; k++) {
            mixed[k] = mode.mixing()
                    * (observer.quantities().get(k).role() == Quantity.Role.UNKNOWN || !Double.isFinite(natural[k])
                            ? measured.size()[k]
                            : Math.max(measured.size()[k], natural[k]));
            if (misses(measured, natural, k) && measured.truncation()[k] > 4 * measured.rounding()[k] + mixed[k]) {
                shortfall = Math.max(shortfall, measured.error(k) / (tolerance * measured.size()[k]));
            }
        }
        Estimate estimate = measured.plus(mixed);
        budget.reserve(
                Double.BYTES * 8L * SolutionProgram.SAMPLES * y.variables().count() * y.cells());
        return new Reading<>(shortfall, () -> {
            if (usesTables) {
                observer.checkTables(y);
            }
            List<Warning> warnings = warnings(mode, root, error, estimate, natural);
            MeasuredSolve solve =
                    new MeasuredSolve(new MeshSolve(y, roundings.get(0), view.equations()), estimate, 1, 0);
            Solution solution = report(new SystemSolution(solve, observer, mode.settled(), y, null, warnings), view);
            return new Eigenmode(root, error, mode.index(), solution);
        });
    }

    /** Makes the solution that the reply holds, and counts its memory against the modes that are still to come. */
    private Solution report(SystemSolution mode, ModeView view) {
        Solution solution = new SystemReport(
                        mode, view.wanted(), view.output(), view.output().at(), budget)
                .solution()
                .withoutFunction();
        held += Double.BYTES * solution.numbers();
        return solution;
    }

    /** Whether a quantity misses the tolerance. One that vanishes in this mode, by symmetry or otherwise, cannot meet it. */
    private boolean misses(Estimate estimate, double[] natural, int k) {
        Quantity.Role role = estimate.quantities().get(k).role();
        double size = estimate.size()[k];
        double error = estimate.error(k);
        boolean vanishes =
                size <= 10 * error && (role == Quantity.Role.UNKNOWN ? error < 0.01 : error <= tolerance * natural[k]);
        return role != Quantity.Role.EXTRA && error > tolerance * size && !vanishes;
    }

    private List<Warning> warnings(ModeEstimate mode, Complex root, double error, Estimate estimate, double[] natural) {
        String which = mode.index() != null
                ? "mode " + mode.index()
                : "the mode at " + Numbers.brief(root.getReal())
                        + (root.getImaginary() == 0
                                ? ""
                                : (root.getImaginary() > 0 ? " + " : " - ")
                                        + Numbers.brief(Math.abs(root.getImaginary())) + " i");
        boolean isRounding = mode.truncation() <= 4 * mode.rounding();
        if (!(mode.error() <= USELESS * mode.scale() || mode.error() <= tolerance * mode.scale() || isRounding)) {
            throw new SolveFailure(
                    SolveFailure.Code.TOLERANCE_NOT_MET,
                    "The eigenvalue of " + which + " does not settle as the mesh is"
                            + " refined. Look for a pole of a coefficient, or for a condition that a singular end cannot meet.");
        }
        List<Warning> warnings = new ArrayList<>();
        if (mode.error() > tolerance * mode.scale()) {
            warnings.add(new Warning(
                    Warning.Code.ILL_CONDITIONED,
                    "The eigenvalue of " + which + " is good only to " + Numbers.rough(error)
                            + ", which misses the tolerance. "
                            + (isRounding
                                    ? "Rounding the problem's data to doubles moves it by that much: it is nearly defective, or the operator is far from normal."
                                    : "The mode is too singular for the finest mesh.")
                            + " Its error says what was reached; ask for a looser tolerance."));
        }
        IntStream.range(0, natural.length)
                .filter(k -> misses(estimate, natural, k))
                .findFirst()
                .ifPresent(k -> warnings.add(new Warning(
                        Warning.Code.ILL_CONDITIONED,
                        "In " + which + ", "
                                + PartNames.whole(estimate.quantities().get(k).name()) + " is good only to "
                                + Numbers.rough(estimate.error(k) / estimate.size()[k])
                                + " of its size; error.of has its error. That happens where another"
                                + " eigenvalue is so close that the two shapes mix, at a singular end, and where an output is a small difference."
                                + " If the problem is symmetric, solve on half of the domain.")));
        return warnings;
    }
}
