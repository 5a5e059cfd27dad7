package io.twopoint.system.eigen;

import io.twopoint.core.InvalidProblem;
import io.twopoint.expression.ComplexOperator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.complex.ComplexParts;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.RealForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Refuses a problem that is not linear and homogeneous in its unknowns, with an {@link InvalidProblem} at the part that is not. */
final class EigenChecks {
    private EigenChecks() {}

    static void checkLinear(Problem problem) {
        List<Equation> parts = new ArrayList<>(problem.equations());
        for (Condition condition : problem.conditions()) {
            if (condition instanceof Condition.AtEnd atEnd) {
                parts.add(new Equation(atEnd.residual(), atEnd.field()));
            } else if (condition instanceof Condition.Relation relation) {
                parts.add(new Equation(relation.residual(), relation.field()));
            }
        }
        for (Equation part : parts) {
            if (!isLinear(part.residual())) {
                throw new InvalidProblem(
                        part.field(),
                        "An eigenvalue problem must be linear in its unknowns, and this is not."
                                + " Linearise it, or name the eigenvalue in solveFor on /api/v1/solve, with a condition for the amplitude.");
            }
        }
    }

    /** A conjugate, or a real or imaginary part, is linear only over the real numbers, which is not enough for a complex mode. */
    private static boolean isLinear(Expr residual) {
        return residual.isAffineIn(Trait.SOLUTION)
                && residual.has(Trait.SOLUTION)
                && Trees.nodes(List.of(residual), Trait.SOLUTION).stream()
                        .noneMatch(node -> node instanceof Operation call
                                && call.operator() instanceof ComplexOperator own
                                && own != ComplexOperator.TIMES_I);
    }

    /** The part is one of the canonical form, in which every constant but the eigenvalue is an unknown. */
    static void checkHomogeneous(Equation part) {
        Expr source = Trees.rewrite(
                Trees.substitute(List.of(part.residual()), leaf -> Expr.ZERO).get(0),
                Trait.PLACEHOLDER,
                node -> node instanceof Expr.Placeholder constant && constant.index() > 0 ? Expr.ZERO : node);
        var parts = RealForm.split(new ComplexParts(leaf -> Optional.empty()), source, part.field());
        if (!parts.re().is(0) || !parts.im().is(0)) {
            throw new InvalidProblem(
                    part.field(),
                    "An eigenvalue problem must be homogeneous, but this has a term without any"
                            + " unknown. Remove the source, or make the boundary value 0; the modes are scaled for you.");
        }
    }
}
