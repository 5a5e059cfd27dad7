package io.twopoint.web.convert;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Warning;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.solver.Task;
import io.twopoint.web.error.Faults;
import java.util.List;

/** A problem that has been read: the solver's task, and what is known about the request that the solver cannot see. */
public final class ParsedRequest {
    /** What an adaptive solve counts for, since its size is not known beforehand. */
    static final int ADAPTIVE_NODES = 1000;

    private final Task task;
    private final Task unfitted;
    private final Declarations names;
    private final DomainFit fit;
    private final List<Warning> warnings;

    ParsedRequest(Task task, Task unfitted, Declarations names, DomainFit fit, List<Warning> warnings) {
        this.task = task;
        this.unfitted = unfitted;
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

    boolean mayUse(String parameter) {
        return names.mayBeUsed(parameter);
    }

    /**
     * The task at another value of a parameter. Nothing is parsed again.
     *
     * @throws InvalidProblem if the value moves the domain away from the tables, nodes or points of the request
     */
    public Task taskAt(String parameter, double value) {
        if (!fit.domain().moves()) {
            return task.withParameter(parameter, value);
        }
        Faults faults = new Faults();
        Task fitted = fit.fit(unfitted.withParameter(parameter, value), faults);
        if (faults.any()) {
            throw new InvalidProblem(faults.refusal().reply().errors().stream()
                    .map(fault -> new InvalidProblem.Fault(fault.pointer().substring(1), fault.detail()))
                    .toList());
        }
        return fitted;
    }
}
