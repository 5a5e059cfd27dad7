package io.twopoint.web.convert;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.expression.complex.Complex;
import io.twopoint.expression.complex.ComplexParts;
import io.twopoint.expression.parse.Parser;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.solver.Task;
import io.twopoint.web.error.Faults;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A problem that has been read: the solver's task, and what is known about the request that the solver cannot see. */
public final class ParsedRequest {
    /** What an adaptive solve counts for, since its size is not known beforehand. */
    static final int ADAPTIVE_NODES = 1000;

    private final Task task;
    private final Task unfitted;
    private final ComplexParts parts;
    private final Declarations names;
    private final DomainFit fit;
    private final List<Warning> warnings;

    ParsedRequest(
            Task task, Task unfitted, ComplexParts parts, Declarations names, DomainFit fit, List<Warning> warnings) {
        this.task = task;
        this.unfitted = unfitted;
        this.parts = parts;
        this.names = names;
        this.fit = fit;
        this.warnings = warnings;
    }

    public Task task() {
        return task;
    }

    public List<Warning> warnings() {
        return warnings;
    }

    /** A measure of the work: the nodes to solve for, or the points to report if those are more. */
    public long nodes() {
        MeshSpec mesh = task.method().mesh();
        double[] at = task.output().at();
        return Math.max(mesh == null ? ADAPTIVE_NODES : mesh.intervals(), at == null ? 0 : at.length);
    }

    /** Reads a further text in the problem's names, as an output with real values. Null if it has a fault, which is then noted. */
    @Nullable
    Expr parseOutput(String text, Faults faults) {
        return RealTask.real(names.parseOutput(text, faults), parts, faults);
    }

    /** The same for a text that holds no unknown. It may hold the variable. */
    @Nullable
    Expr parseKnown(String text, Faults faults) {
        return RealTask.real(names.parse(text, Parser::expression, faults), parts, faults);
    }

    /** The parts of a number that may be complex. They may hold parameters. */
    @Nullable
    Complex parseComplex(String text, Faults faults) {
        Expr number = names.parse(text, Parser::constant, faults);
        return number == null ? null : new ComplexParts().of(number);
    }

    /** The declared spelling of a parameter that is not to be found. Null if there is none, which is then noted. */
    @Nullable
    String givenParameter(String name, Faults faults) {
        return names.givenParameter(name, faults);
    }

    /** Whether a text that was read so far depends on the parameter, or has a fault and might. */
    boolean mayUse(String parameter) {
        return names.mayBeUsed(parameter);
    }

    /**
     * The task at another value of a parameter. Nothing is parsed again.
     *
     * @throws InvalidProblem if the value moves the domain away from the tables, nodes or points of the request
     */
    public Task taskAt(String parameter, double value) {
        return taskAt(Map.of(parameter, value));
    }

    /** The same for several parameters at once. */
    public Task taskAt(Map<String, Double> values) {
        Task moved = fit.domain().moves() ? unfitted : task;
        for (Map.Entry<String, Double> entry : values.entrySet()) {
            moved = moved.withParameter(entry.getKey(), entry.getValue());
        }
        if (!fit.domain().moves()) {
            return moved;
        }
        Faults faults = new Faults();
        Task fitted = fit.fit(moved, faults);
        if (faults.any()) {
            throw new InvalidProblem(faults.refusal().reply().errors().stream()
                    .map(fault -> new InvalidProblem.Fault(fault.pointer().substring(1), fault.detail()))
                    .toList());
        }
        return fitted;
    }
}
