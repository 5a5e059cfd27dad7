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

    /** Its nodes and points have not been moved onto the ends of the domain, which may yet change. */
    private final Task asSent;

    private final ComplexParts parts;
    private final ExpressionReader reader;
    private final DomainCheck check;
    private final List<Warning> warnings;

    ParsedRequest(
            Task task,
            Task asSent,
            ComplexParts parts,
            ExpressionReader reader,
            DomainCheck check,
            List<Warning> warnings) {
        this.task = task;
        this.asSent = asSent;
        this.parts = parts;
        this.reader = reader;
        this.check = check;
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

    /** Parses a further text in the problem's names as a real output, or notes a fault and returns null. */
    @Nullable
    Expr parseOutput(String text, Faults faults) {
        return RealTask.real(reader.parseOutput(text, faults), parts, faults);
    }

    /** Parses a number that may be complex and may hold parameters, or notes a fault and returns null. */
    @Nullable
    Complex parseComplex(String text, Faults faults) {
        Expr number = reader.parse(text, Parser::constant, faults);
        return number == null ? null : new ComplexParts().of(number);
    }

    /** See {@link Declarations#givenParameter}. */
    @Nullable
    String givenParameter(String name, Faults faults) {
        return reader.names().givenParameter(name, faults);
    }

    /** Whether a text that was read so far depends on the parameter, or has a fault and might. */
    boolean mayUse(String parameter) {
        return reader.mayUse(parameter);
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
        Task moved = check.domain().moves() ? asSent : task;
        for (Map.Entry<String, Double> entry : values.entrySet()) {
            moved = moved.withParameter(entry.getKey(), entry.getValue());
        }
        if (!check.domain().moves()) {
            return moved;
        }
        Faults faults = new Faults();
        Task checked = check.apply(moved, faults);
        if (faults.any()) {
            throw new InvalidProblem(faults.list().stream()
                    .map(fault -> new InvalidProblem.Fault(fault.pointer().substring(1), fault.detail()))
                    .toList());
        }
        return checked;
    }
}
