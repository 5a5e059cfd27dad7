package io.twopoint.problem.rewrite;

import io.twopoint.core.InvalidProblem;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.Equation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes every condition hold at a single point, and takes point values and integrals out of the equations. The devices
 * are those of U. M. Ascher and R. D. Russell, Reformulation of boundary value problems into "standard" form, SIAM Review
 * 23 (1981): an integral is a function with w' = f, and a value that is needed away from its own point is a constant.
 */
final class SideConditions {
    private final Draft draft;

    /** The constants that stand for derivatives at or above a function's order, by point, side and derivative. */
    private final Map<List<Object>, Expr> highDerivatives = new HashMap<>();

    SideConditions(Draft draft) {
        this.draft = draft;
    }

    void liftFromEquations() {
        int count = draft.equations.size();
        List<Expr> lifted =
                lift(Equation.residuals(draft.equations), draft.equations.get(0).field());
        for (int i = 0; i < count; i++) {
            draft.setResidual(i, lifted.get(i));
        }
    }

    /** Replaces every point value and integral by a constant. */
    List<Expr> lift(List<Expr> expressions, String field) {
        return Trees.rewrite(
                expressions,
                Trait.FUNCTIONAL,
                node -> isFunctional(node) ? constantFor(asPointValue(node, field), node, field) : node);
    }

    /** A relation between values at any points is imposed at the last of them. */
    void addRelation(Expr residual, String field) {
        List<Expr> functionals = new ArrayList<>(Trees.nodes(List.of(residual), Trait.FUNCTIONAL));
        functionals.removeIf(node -> !isFunctional(node));
        boolean isNested = false;
        for (Expr node : functionals) {
            isNested |= Trees.anyHas(node.operands(), Trait.FUNCTIONAL);
        }
        if (functionals.isEmpty() || isNested) {
            draft.pin(draft.landmarks.end(), lift(List.of(residual), field).get(0), field);
            return;
        }
        List<Expr> points = new ArrayList<>();
        for (Expr node : functionals) {
            points.add(draft.landmarks.add(node.operands().get(node.operands().size() - 1), field));
        }
        Expr last =
                Collections.max(points, Comparator.comparingDouble(point -> draft.landmarks.position(point, field)));
        draft.pin(
                last,
                Trees.rewrite(residual, Trait.FUNCTIONAL, node -> {
                    if (!isFunctional(node)) {
                        return node;
                    }
                    PointValue value = asPointValue(node, field);
                    return value.point.equals(last) ? value.of : constantFor(value, node, field);
                }),
                field);
    }

    /** A bracket is periodic with its unknown, so these are as many as the typed orders add up to. */
    void addPeriodic(int functions, String field) {
        if (Double.isInfinite(draft.landmarks.position(draft.landmarks.end(), field)
                - draft.landmarks.position(draft.landmarks.start(), field))) {
            throw new InvalidProblem(field, "periodic needs a finite domain: one period.");
        }
        for (int j = 0; j < functions; j++) {
            for (int order = 0; order < draft.order(j); order++) {
                Expr u = new Expr.Unknown(j, order);
                addRelation(Expr.at(u, draft.landmarks.end()).minus(Expr.at(u, draft.landmarks.start())), field);
            }
        }
    }

    /**
     * Only derivatives below a function's order have values at the nodes. A higher one in a condition becomes a constant,
     * which is fixed by the function's equation at that point, differentiated as often as need be.
     */
    void lowerDerivatives() {
        for (int k = 0; k < draft.pins.size(); k++) { // the list grows on the way
            Draft.Pin pin = draft.pins.get(k);
            Expr lowered = Trees.substitute(
                            List.of(Brackets.expanded(pin.residual(), pin.field())),
                            leaf -> leaf.order() < draft.order(leaf.index()) ? leaf : highDerivative(leaf, pin))
                    .get(0);
            draft.pins.set(k, new Draft.Pin(pin.point(), pin.fromLeft(), lowered, pin.field()));
        }
    }

    private Expr highDerivative(Expr.Unknown leaf, Draft.Pin pin) {
        return highDerivatives.computeIfAbsent(List.of(pin.point(), pin.fromLeft(), leaf), key -> {
            Expr equation = draft.pointwise.getOrDefault(
                    leaf.index(), draft.equations.get(leaf.index()).residual());
            for (int order = draft.order(leaf.index()); order < leaf.order(); order++) {
                equation = Brackets.derivative(equation, pin.field());
            }
            draft.pins.add(new Draft.Pin(pin.point(), pin.fromLeft(), equation, pin.field()));
            return draft.addConstant(Expr.at(leaf, pin.point()), pin.field());
        });
    }

    private record PointValue(Expr of, Expr point) {}

    private static boolean isFunctional(Expr node) {
        return node instanceof Operation operation && operation.isFunctional();
    }

    private PointValue asPointValue(Expr functional, String field) {
        Operation node = (Operation) functional;
        Expr body = Brackets.expanded(node.a, field);
        if (node.a.has(Trait.DELTA) || (node.operator() != Construct.AT && node.operator() != Construct.INTEGRAL)) {
            throw new InvalidProblem(
                    field, "Only values at points and integrals can stand here, and they cannot hold a delta.");
        } else if (node.operator() == Construct.AT) {
            return new PointValue(body, draft.landmarks.add(node.b, field));
        } else if (Trees.unknowns(List.of(body)).stream().anyMatch(leaf -> leaf.order() > draft.order(leaf.index()))) {
            throw new InvalidProblem(
                    field, "This integral holds a higher derivative than the equations do. Integrate it by parts.");
        } else if (draft.functions.size() >= Brackets.MAX_FUNCTIONS) {
            throw new InvalidProblem(
                    field,
                    "The unknowns, brackets and integrals are more than " + Brackets.MAX_FUNCTIONS
                            + " together. Join some integrals into one.");
        }
        Expr w = new Expr.Unknown(draft.functions.size(), 0);
        draft.functions.add(new CanonicalForm.Unknown(1, 0, functional, false, draft.functions.size()));
        draft.equations.add(new Equation(Derivative.total(w).minus(body), field));
        draft.pin(node.b, w, field);
        return new PointValue(w, draft.landmarks.add(node.c, field));
    }

    private Expr constantFor(PointValue value, Expr functional, String field) {
        Expr constant = draft.addConstant(functional, field);
        draft.pin(value.point, constant.minus(value.of), field);
        return constant;
    }
}
