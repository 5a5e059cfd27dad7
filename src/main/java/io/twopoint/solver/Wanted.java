package io.twopoint.solver;

import io.twopoint.expression.Expr;
import io.twopoint.expression.analysis.DifferentialOrder;
import io.twopoint.expression.complex.Complex;
import io.twopoint.expression.complex.PartNames;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import io.twopoint.system.output.Quantity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The quantities that a task's reply is made of, and where each stands in that list. */
public final class Wanted {
    /** What the reply does with a quantity. */
    enum Use {
        /** Reported under its name. */
        NAMED,
        /** The first of four: the parts of a curve whose phase is reported, and those of its slope. */
        PHASE,
        PHASE_DATA,
        U,
        DERIVATIVE,
        EXACT,
        IMAGINARY_U,
        IMAGINARY_DERIVATIVE,
        IMAGINARY_EXACT,
        ACTUAL_ERROR,
        MIN,
        MAX,
        INTEGRAL,
        LEFT_SLOPE,
        RIGHT_SLOPE
    }

    private final List<Quantity> quantities = new ArrayList<>();
    private final List<Use> uses = new ArrayList<>();
    private final Map<Integer, Double> phaseFactors = new HashMap<>();

    /** @param onlyNamed whether another engine supplies u and all that is said about it */
    public Wanted(Problem problem, Output output, boolean onlyNamed) {
        for (Quantity quantity : Quantity.unknownsOf(problem)) {
            quantities.add(quantity);
            Use ofU = PartNames.isIm(quantity.name()) ? Use.IMAGINARY_U : Use.U;
            uses.add(quantity.role() == Quantity.Role.UNKNOWN && !output.namedCurves() ? ofU : Use.NAMED);
        }
        output.outputs().forEach((name, expression) -> {
            Expr factor = output.phases().get(PartNames.whole(name));
            quantities.add(new Quantity(name, expression, Quantity.Role.OUTPUT));
            uses.add(factor == null ? Use.NAMED : PartNames.isRe(name) ? Use.PHASE : Use.PHASE_DATA);
            if (factor != null && PartNames.isIm(name)) {
                int first = quantities.size() - 2;
                phaseFactors.put(first, problem.bind(factor).valueAt(0));
                for (Quantity part : List.copyOf(quantities.subList(first, first + 2))) {
                    add(PartNames.primed(part.name(), 1), Expr.prime(part.expression()), Use.PHASE_DATA);
                }
            }
        });
        boolean derivatives = output.include().contains(Output.Extra.DERIVATIVE);
        if (output.namedCurves() && derivatives) {
            int[] orders = DifferentialOrder.ofUnknowns(
                    problem.equations().stream().map(Equation::residual).toList(),
                    problem.unknowns().size());
            int parts = problem.hasComplexUnknowns() ? 2 : 1;
            for (int first = 0; first < orders.length; first += parts) {
                for (int order = 1; order < Math.max(orders[first], orders[first + parts - 1]); order++) {
                    for (int j = first; j < first + parts; j++) {
                        add(PartNames.primed(problem.unknowns().get(j), order), new Expr.Unknown(j, order), Use.NAMED);
                    }
                }
            }
        } else if (!output.namedCurves() && problem.hasComplexUnknowns()) {
            addFiguresOfComplexU(output, derivatives);
        } else if (!output.namedCurves() && !onlyNamed) {
            addFiguresOfU(problem, output, derivatives);
        }
    }

    private void addFiguresOfU(Problem problem, Output output, boolean derivative) {
        Expr u = new Expr.Unknown(0, 0);
        Expr slope = new Expr.Unknown(0, 1);
        if (derivative) {
            add("the derivative", slope, Use.DERIVATIVE);
        }
        Expr exact = output.exact();
        if (exact != null && output.include().contains(Output.Extra.EXACT)) {
            add("exact", exact, Use.EXACT);
        }
        if (exact != null && output.diagnostics()) {
            add("exact", Expr.maximum(u.minus(exact).abs()), Use.ACTUAL_ERROR);
        }
        if (!Problem.isInfinite(problem.start()) && !Problem.isInfinite(problem.end())) {
            add("min", Expr.minimum(u), Use.MIN);
            add("max", Expr.maximum(u), Use.MAX);
            add("integral", Expr.integral(u, problem.start(), problem.end()), Use.INTEGRAL);
            add("leftDerivative", Expr.at(slope, problem.start()), Use.LEFT_SLOPE);
            add("rightDerivative", Expr.at(slope, problem.end()), Use.RIGHT_SLOPE);
        }
    }

    /** A complex u has no least or largest value, and so no summary. */
    private void addFiguresOfComplexU(Output output, boolean derivative) {
        if (derivative) {
            add(PartNames.re("the derivative"), new Expr.Unknown(0, 1), Use.DERIVATIVE);
            add(PartNames.im("the derivative"), new Expr.Unknown(1, 1), Use.IMAGINARY_DERIVATIVE);
        }
        Expr re = output.exact();
        Expr im = Objects.requireNonNullElse(output.imaginaryExact(), Expr.ZERO);
        if (re != null && output.include().contains(Output.Extra.EXACT)) {
            add(PartNames.re("exact"), re, Use.EXACT);
            add(PartNames.im("exact"), im, Use.IMAGINARY_EXACT);
        }
        if (re != null && output.diagnostics()) {
            Complex error = new Complex(new Expr.Unknown(0, 0).minus(re), new Expr.Unknown(1, 0).minus(im));
            add("exact", Expr.maximum(error.modulus()), Use.ACTUAL_ERROR);
        }
    }

    private void add(String name, Expr expression, Use use) {
        quantities.add(new Quantity(name, expression, Quantity.Role.EXTRA));
        uses.add(use);
    }

    public List<Quantity> quantities() {
        return quantities;
    }

    Use use(int k) {
        return uses.get(k);
    }

    /** What the phase that starts at this place is multiplied by. */
    double phaseFactor(int k) {
        return Objects.requireNonNull(phaseFactors.get(k));
    }

    /** The place of the one quantity with this use, or -1. */
    int indexOf(Use use) {
        return uses.indexOf(use);
    }
}
