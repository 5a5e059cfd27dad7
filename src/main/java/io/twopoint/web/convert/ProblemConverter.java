package io.twopoint.web.convert;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.analysis.DifferentialOrder;
import io.twopoint.expression.complex.ComplexParts;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.RealForm;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.solver.Output;
import io.twopoint.solver.Task;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.settings.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/** The one way from a problem as it was sent to a task for the solver. */
@Component
public final class ProblemConverter {

    private final Limits limits;

    public ProblemConverter(Limits limits) {
        this.limits = limits;
    }

    /**
     * Checks the request for one solve.
     *
     * @param toFile whether the reply is to be a file of columns, which cannot hold every array
     * @throws ApiException with all the faults of the request
     */
    public ParsedRequest convert(JsonBody<ProblemDto> body, boolean toFile) {
        Faults faults = body.faults();
        ParsedRequest request =
                read(body.dto(), SchemeChoice.read(body.dto(), limits, faults), Map.of(), toFile, faults);
        faults.throwIfAny();
        return request;
    }

    /**
     * Reads the problem within the request of a route that only solves adaptively. The result is sound only if no fault
     * was noted.
     *
     * @param varied the parameters that the route gives values to, with the first of those; they need not be declared
     * @param faults seen from the problem
     */
    ParsedRequest readAdaptive(ProblemDto dto, Map<String, Double> varied, Faults faults) {
        return read(dto, SchemeChoice.adaptiveOnly(dto, faults), varied, false, faults);
    }

    /** Reads as {@link #readAdaptive} does, but does not split a complex problem into its {@link RealForm}. */
    ParsedRequest readUnsplit(ProblemDto dto, Map<String, Double> varied, Faults faults) {
        return read(dto, SchemeChoice.adaptiveOnly(dto, faults), varied, false, false, faults);
    }

    /**
     * Reads on past every fault, with stand-ins, so the result is sound only if none was noted.
     *
     * @param varied the parameter of a study, if it has one, and its first value
     */
    ParsedRequest read(ProblemDto dto, SchemeChoice choice, Map<String, Double> varied, boolean toFile, Faults faults) {
        return read(dto, choice, varied, toFile, true, faults);
    }

    private ParsedRequest read(
            ProblemDto dto,
            SchemeChoice choice,
            Map<String, Double> varied,
            boolean toFile,
            boolean split,
            Faults faults) {
        StatedProblem stated = StatedProblem.read(dto, varied, limits, faults);
        ExpressionReader reader = stated.reader();
        Coefficients coefficients = stated.coefficients();
        refuseUnusedSolveFor(dto, reader, faults);
        Task typed = new Task(
                stated.problem(),
                Methods.read(dto, choice, reader, coefficients, faults),
                Outputs.read(dto, choice.mesh() == null && !faults.at("scheme").any(), toFile, reader, limits, faults));
        RealTask real = split && reader.holdsComplex()
                ? RealTask.of(typed, dto, limits, faults)
                : new RealTask(typed, new ComplexParts());
        Task asSent = real.task();

        if (StatedProblem.isSound(faults)) {
            if (asSent.problem().isLinear()) {
                Methods.refuseNewtonFields(dto, faults);
            }
            refuseWhatOnlyOneEquationHas(dto, asSent, faults);
        }
        DomainCheck check = coefficients.domainCheck();
        // A study that moves the domain checks it at each value instead.
        boolean checkedLater = stated.domain().moves() && !varied.isEmpty();
        Task task = (checkedLater || faults.at("domain").any()) ? asSent : check.apply(asSent, faults);
        if (faults.anywhere() && !checkedLater && !reader.holdsComplex()) {
            addSolverFaults(task, faults);
        }
        List<Warning> warnings = new ArrayList<>(reader.unusedInputs());
        if (choice.mesh() != null) {
            warnings.addAll(coefficients.sampleWarnings(choice.mesh().intervals()));
        }
        return new ParsedRequest(task, asSent, real.parts(), reader, check, warnings);
    }

    private static void refuseUnusedSolveFor(ProblemDto dto, ExpressionReader reader, Faults faults) {
        if (dto.solveFor() == null || faults.anywhere()) {
            return;
        }
        List<String> solveFor = reader.names().solveFor();
        for (int k = 0; k < solveFor.size(); k++) {
            if (!reader.mayUse(solveFor.get(k))) {
                faults.at("solveFor")
                        .at(k)
                        .add("Nothing in the equations, conditions or domain depends on "
                                + Echo.quote(solveFor.get(k))
                                + ", so it cannot be found. Use it, or remove it.");
            }
        }
    }

    /** The difference schemes and their diagnostics are made for one second-order equation. */
    private static void refuseWhatOnlyOneEquationHas(ProblemDto dto, Task task, Faults faults) {
        Problem problem = task.problem();
        if (task.method().mesh() != null) {
            String remedy =
                    " A fixed mesh or a convergence study takes one second-order equation on a finite domain, with a"
                            + " condition at each end. Solve adaptively: remove scheme, n and mesh.";
            if (dto.outputs() != null) {
                faults.at("outputs")
                        .add(
                                "Only the adaptive scheme works out outputs. Remove them, or solve without scheme, n and mesh.");
            }
            if (dto.equations() != null) {
                faults.at("equations").add("Only the adaptive scheme takes equations." + remedy);
            } else if (!problem.isSingleSecondOrder()) {
                faults.at(generalField(dto, problem)).addIfFirst("Only the adaptive scheme can solve this." + remedy);
            }
        } else if (task.output().include().contains(Output.Extra.TRUNCATION)
                && (!problem.isSingleSecondOrder() || dto.equations() != null)) {
            faults.at("include")
                    .add(
                            "truncation is given only for one real second-order equation with a condition at each end. Remove it.");
        }
    }

    /** The field that makes the problem more than a fixed mesh can take. */
    private static String generalField(ProblemDto dto, Problem problem) {
        Expr residual = problem.equations().get(0).residual();
        if (dto.solveFor() != null) {
            return "solveFor";
        } else if (Problem.isInfinite(problem.start()) || Problem.isInfinite(problem.end())) {
            return "domain";
        }
        return dto.equation() != null && (residual.has(Trait.FUNCTIONAL) || DifferentialOrder.highest(residual) != 2)
                ? "equation"
                : "conditions";
    }

    /** A sound request skips this, since the solver makes the same checks as it starts. */
    private static void addSolverFaults(Task task, Faults faults) {
        if (faults.at("parameters").any()
                || faults.at("domain").any()
                || !task.problem().isSingleSecondOrder()) {
            return; // what the solver would find depends on their stand-ins
        }
        try {
            ScalarProblem.of(task.problem());
        } catch (InvalidProblem invalid) {
            invalid.faults().forEach(fault -> faults.atPath(fault.field()).addIfFirst(fault.detail()));
        } catch (SolveFailure unsolvable) {
            // A 422 waits until the request is in order.
        }
    }
}
