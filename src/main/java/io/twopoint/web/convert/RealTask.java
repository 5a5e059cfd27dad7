package io.twopoint.web.convert;

import io.twopoint.core.InvalidProblem;
import io.twopoint.expression.Expr;
import io.twopoint.expression.analysis.DifferentialOrder;
import io.twopoint.expression.complex.Complex;
import io.twopoint.expression.complex.ComplexParts;
import io.twopoint.expression.complex.PartNames;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.RealForm;
import io.twopoint.solver.Method;
import io.twopoint.solver.Output;
import io.twopoint.solver.Task;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.settings.Limits;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A task in the real numbers that the solvers work in.
 *
 * @param parts splits further expressions in the request's names in the same way
 */
record RealTask(Task task, ComplexParts parts) {
    /** At a fault, which is noted, the typed task stands in. */
    static RealTask of(Task typed, ProblemDto dto, Limits limits, Faults faults) {
        try {
            // A complex guess asks for a complex solution, which a real nonlinear problem may well have.
            ComplexParts ofGuesses = new ComplexParts();
            boolean complex = RealForm.isComplex(typed.problem())
                    || guesses(typed).values().stream().anyMatch(ofGuesses::isComplex);
            if (!complex) {
                return split(typed, RealForm.ofReal(typed.problem()), dto);
            } else if (fits(typed, dto, limits, faults)) {
                return split(typed, RealForm.ofComplex(typed.problem(), Set.of()), dto);
            }
        } catch (InvalidProblem invalid) {
            invalid.faults()
                    .forEach(fault -> faults.atPath(fault.field().isEmpty() ? equationField(dto) : fault.field())
                            .addIfFirst(fault.detail()));
        }
        return new RealTask(typed, new ComplexParts());
    }

    private static String equationField(ProblemDto dto) {
        return dto.equations() != null ? "equations" : dto.equation() != null ? "equation" : Equation.COEFFICIENTS;
    }

    private static boolean fits(Task typed, ProblemDto dto, Limits limits, Faults faults) {
        Problem problem = typed.problem();
        int total = 2
                * IntStream.of(DifferentialOrder.ofUnknowns(
                                problem.equations().stream()
                                        .map(Equation::residual)
                                        .toList(),
                                problem.unknowns().size()))
                        .sum();
        if (typed.method().mesh() != null) {
            faults.at(dto.n() != null ? "n" : dto.mesh() != null ? "mesh" : equationField(dto))
                    .addIfFirst(
                            "The problem is complex, since i is the imaginary unit, and only the adaptive scheme solves those."
                                    + " Solve without scheme, n and mesh, or give i a value in parameters.");
            return false;
        } else if (total > limits.totalOrder()) {
            faults.at(equationField(dto))
                    .addIfFirst("A complex unknown counts twice, so the orders add up to " + total
                            + ", and the limit is " + limits.totalOrder() + " (bvp.limits.total-order).");
            return false;
        }
        return true;
    }

    private static Map<String, Expr> guesses(Task typed) {
        Expr only = typed.method().guess();
        return only == null
                ? typed.method().guesses()
                : Map.of(typed.problem().unknowns().get(0), only);
    }

    private static RealTask split(Task typed, RealForm form, ProblemDto dto) {
        boolean doubled = form.problem().hasComplexUnknowns();
        Map<String, Expr> guesses = new LinkedHashMap<>();
        guesses(typed)
                .forEach((name, guess) -> put(
                        name,
                        RealForm.split(form.parts(), guess, dto.guess() != null ? "guess" : "guesses/" + name),
                        doubled,
                        guesses));
        boolean single = form.problem().unknowns().size() == 1;
        Method method = typed.method();
        return new RealTask(
                new Task(
                        form.problem(),
                        new Method(
                                method.scheme(),
                                method.mesh(),
                                method.upwindFunction(),
                                method.tolerance(),
                                single ? guesses.get(form.problem().unknowns().get(0)) : null,
                                method.continuation(),
                                single ? Map.of() : guesses),
                        split(typed.output(), form)),
                form.parts());
    }

    private static Output split(Output typed, RealForm form) {
        ComplexParts parts = form.parts();
        Map<String, Expr> outputs = new LinkedHashMap<>();
        Map<String, Expr> phases = new HashMap<>();
        typed.outputs().forEach((name, output) -> {
            Complex split = RealForm.split(parts, output, "outputs/" + name);
            // The solver differentiates the outputs that it is given, so sensitivities need the phase itself.
            Optional<TypedPhase> phase = typed.sensitivities().isEmpty()
                            && form.problem().hasComplexUnknowns()
                    ? TypedPhase.of(output, form.problem().solveFor()).filter(found -> parts.isComplex(found.curve()))
                    : Optional.empty();
            phase.ifPresent(found -> phases.put(name, found.factor()));
            put(
                    name,
                    phase.map(found -> parts.of(found.curve())).orElse(split),
                    phase.isPresent() || parts.isComplex(output),
                    outputs);
        });
        Output real = typed.withOutputs(outputs).withPhases(phases);
        Expr exact = typed.exact();
        if (exact == null) {
            return real;
        }
        Complex split = RealForm.split(parts, exact, "exact");
        if (parts.isComplex(exact) && !form.problem().hasComplexUnknowns()) {
            throw new InvalidProblem("exact", "The problem is real, and this is complex. Take re(...) of it.");
        }
        return real.withExact(split.re(), parts.isComplex(exact) ? split.im() : null);
    }

    private static void put(String name, Complex value, boolean complex, Map<String, Expr> named) {
        if (complex) {
            named.put(PartNames.re(name), value.re());
            named.put(PartNames.im(name), value.im());
        } else {
            named.put(name, value.re());
        }
    }

    /** An expression that has to be real, without its complex operators. Null if it is not real, which is then noted. */
    static @Nullable Expr real(@Nullable Expr typed, ComplexParts parts, Faults faults) {
        try {
            if (typed == null || !parts.isComplex(typed)) {
                return typed == null ? null : parts.of(typed).re();
            }
            faults.add("A real value is needed here, and this is complex. Take re(...), im(...) or abs(...) of it.");
        } catch (InvalidProblem invalid) {
            faults.add(String.valueOf(invalid.getMessage()));
        }
        return null;
    }
}
