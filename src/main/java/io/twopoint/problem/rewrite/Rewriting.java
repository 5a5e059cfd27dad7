package io.twopoint.problem.rewrite;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Side;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Curve;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** From a problem as it was typed to its {@link CanonicalForm}. Throws {@link InvalidProblem} if it has none. */
public final class Rewriting {
    /** Placeholders from this number on mark parts of an equation for a moment. Lower ones are constants. */
    static final int FIRST_MARK = 1 << 20;

    private final Problem problem;
    private final String field;
    private final List<Expr> typed;
    private final Structure typedStructure;
    private final Draft draft;
    private final SideConditions conditions;

    /** The equations that were differentiated, as conditions. */
    private final List<Condition> constraints = new ArrayList<>();

    private final Set<Integer> nonNegative = new TreeSet<>();

    private Rewriting(Problem problem) {
        this.problem = problem;
        this.field =
                problem.equations().size() == 1 ? problem.equations().get(0).field() : "equations";
        if (problem.equations().size() != problem.unknowns().size()) {
            throw new InvalidProblem(
                    field,
                    "There must be one equation for each unknown, but there are "
                            + problem.equations().size() + " for " + String.join(", ", problem.unknowns())
                            + ". A name with no prime is an unknown only if unknowns lists it.");
        }
        this.typed = CanonicalForm.bind(Equation.residuals(problem.equations()), problem);
        this.typedStructure = Structure.of(typed).orElseThrow(() -> undetermined(field));
        this.draft = new Draft(problem, bind(problem.start()), bind(problem.end()));
        this.conditions = new SideConditions(draft);
    }

    public static CanonicalForm of(Problem problem) {
        return new Rewriting(problem).run();
    }

    /** What is wrong with the number of conditions, if anything is. */
    public static Optional<String> wrongConditionCount(Problem problem) {
        Rewriting rewriting = new Rewriting(problem);
        try {
            rewriting.checkConditionCount();
            return Optional.empty();
        } catch (InvalidProblem wrong) {
            return Optional.ofNullable(wrong.getMessage());
        }
    }

    /** How many the problem has. Periodicity stands for as many as the equations need. */
    public static int conditionCount(Problem problem, Structure structure) {
        int count = 0;
        for (Condition condition : problem.conditions()) {
            count += condition instanceof Condition.Periodic ? structure.degreesOfFreedom() : 1;
        }
        return count;
    }

    private CanonicalForm run() {
        checkConditionCount();
        List<Expr> typedByFunction = addFunctions();
        int functions = draft.functions.size();
        conditions.liftFromEquations();
        PointSources.extract(draft);
        for (Condition condition : problem.conditions()) {
            add(condition, functions);
        }
        constraints.forEach(constraint -> add(constraint, functions));
        conditions.lowerDerivatives();
        markMovingJumps();
        List<Expr> points = draft.landmarks.inOrder();
        int needed = draft.constants.size();
        for (CanonicalForm.Unknown function : draft.functions) {
            needed += function.order();
        }
        if (draft.pins.size() != needed) {
            throw new InvalidProblem(
                    "conditions",
                    "periodic would repeat a relation that the equations already hold. List the conditions one by one.");
        }
        List<FractionalPowers.Base> roots =
                new ArrayList<>(FractionalPowers.in(Equation.residuals(draft.equations), typed.size()));
        nonNegative.forEach(j -> roots.add(new FractionalPowers.Base(new Expr.Unknown(j, 0), false)));
        return draft.finished(points, typedByFunction, roots);
    }

    private Expr bind(Expr expr) {
        return CanonicalForm.bind(List.of(expr), problem).get(0);
    }

    private void checkConditionCount() {
        int orders = typedStructure.degreesOfFreedom();
        int needed = orders + problem.solveFor().size();
        int given = conditionCount(problem, typedStructure);
        if (given == needed) {
            return;
        } else if (problem.hasComplexUnknowns()) {
            throw new InvalidProblem(
                    "conditions", RealForm.wrongCount(problem, typedStructure.orders(), needed, given));
        }
        StringJoiner sum = new StringJoiner(" + ");
        for (int j = 0; j < typed.size(); j++) {
            sum.add(typedStructure.orders()[j] + " for " + problem.unknowns().get(j));
        }
        problem.solveFor().forEach(name -> sum.add("1 for " + name));
        int implied = IntStream.of(typedStructure.orders()).sum() - orders;
        throw new InvalidProblem(
                "conditions",
                "The problem needs " + needed + " condition" + (needed == 1 ? "" : "s") + " (" + sum
                        + (implied > 0 ? ", less " + implied + " that the equations themselves fix" : "")
                        + "), but has " + given + ". "
                        + (given < needed
                                ? "Add " + (needed - given) + "."
                                : "Remove " + (given - needed)
                                        + ", or name in solveFor a parameter that the extra condition is to fix."));
    }

    /** Adds the caller's unknowns and the brackets, each with its equation. Returns the typed equation of each unknown. */
    private List<Expr> addFunctions() {
        Brackets lifted = Trees.anyHas(typed, Trait.PRIME)
                ? Brackets.lift(typed, vanishingUnknowns(), nonNegative, field)
                : new Brackets(typed, List.of(), typedStructure);
        Structure structure = lifted.structure();
        int count = lifted.equations().size();
        Equation[] equations = new Equation[count];
        for (int j = 0; j < count; j++) {
            boolean added = j >= typed.size();
            if (structure.orders()[j] > GaussRule.STAGES) {
                throw new InvalidProblem(
                        field,
                        "The equations need a derivative of order " + structure.orders()[j] + ", and the limit is "
                                + GaussRule.STAGES + ". Split one into two of lower order.");
            }
            draft.functions.add(new CanonicalForm.Unknown(
                    structure.orders()[j],
                    added ? 0 : typedStructure.orders()[j],
                    added ? lifted.contents().get(j - typed.size()) : null,
                    structure.equationOf(j) < typed.size(),
                    added ? j : structure.unknownOf()[typedStructure.equationOf(j)]));
        }
        for (int i = 0; i < count; i++) {
            int j = structure.unknownOf()[i];
            String blamed = i < typed.size() ? problem.equations().get(i).field() : field;
            Expr residual = i < typed.size()
                    ? differentiated(lifted.equations().get(i), structure.differentiations()[i], blamed)
                    : law(i, j, lifted.contents().get(i - typed.size()));
            equations[j] = new Equation(residual, blamed);
        }
        draft.equations.addAll(List.of(equations));
        Expr[] byUnknown = new Expr[typed.size()];
        for (int i = 0; i < byUnknown.length; i++) {
            byUnknown[typedStructure.unknownOf()[i]] = typed.get(i);
        }
        return List.of(byUnknown);
    }

    /** Those with a condition u = 0 somewhere. */
    private int[] vanishingUnknowns() {
        return problem.conditions().stream()
                .map(condition -> condition instanceof Condition.AtEnd atEnd
                        ? atEnd.residual()
                        : condition instanceof Condition.Relation relation ? relation.residual() : Expr.ZERO)
                .map(this::bind)
                .map(residual ->
                        residual instanceof Operation value && value.operator() == Construct.AT ? value.a : residual)
                .flatMap(residual ->
                        residual instanceof Expr.Unknown u && u.order() == 0 ? Stream.of(u.index()) : Stream.empty())
                .mapToInt(j -> j)
                .distinct()
                .toArray();
    }

    /** The equation v = B of a bracket, which determines the highest derivative of function j. */
    private Expr law(int bracket, int j, Expr content) {
        Expr v = new Expr.Unknown(bracket, 0);
        Optional<Expr> inverted =
                content.has(Trait.FUNCTIONAL) ? Optional.empty() : FluxLaws.inverted(v, content, draft.highest(j));
        inverted.ifPresent(solved -> draft.pointwise.put(j, v.minus(FluxLaws.regular(content, draft.highest(j)))));
        return inverted.orElse(v.minus(content));
    }

    /** Index reduction: a constraint is replaced by its derivative, and is itself imposed at one point. */
    private Expr differentiated(Expr equation, int times, String blamed) {
        Expr current = equation;
        for (int k = 0; k < times; k++) {
            if (current.has(Trait.JUMP) || current.has(Trait.DELTA)) {
                throw new InvalidProblem(
                        blamed,
                        "This equation must be differentiated before the highest derivatives can be found, but it has a jump. Solve it for one unknown, and put that in definitions.");
            }
            boolean fromInfinity = Double.isInfinite(draft.landmarks.position(draft.landmarks.start(), blamed));
            constraints.add(
                    new Condition.Relation(Expr.at(current, end(fromInfinity ? Side.RIGHT : Side.LEFT)), blamed));
            current = Brackets.derivative(current, blamed);
        }
        return current;
    }

    private void add(Condition condition, int functions) {
        String blamed = condition.field();
        if (condition instanceof Condition.AtEnd atEnd) {
            Expr residual =
                    conditions.lift(List.of(bind(atEnd.residual())), blamed).get(0);
            if (isSingleSecondOrder()
                    && typed.get(0).has(Trait.COORDINATE)
                    && BoundedEnd.isZeroSlope(residual)
                    && singularEnd(atEnd.side()).isAxis()) {
                residual = boundedAt(0, blamed);
            }
            draft.pin(end(atEnd.side()), residual, blamed);
        } else if (condition instanceof Condition.Relation relation) {
            conditions.addRelation(bind(relation.residual()), blamed);
        } else if (condition instanceof Condition.Bounded bounded) {
            Expr point = draft.landmarks.add(bind(bounded.point()), blamed);
            Side side = point.equals(draft.landmarks.start()) ? Side.LEFT : Side.RIGHT;
            if (!(isSingleSecondOrder() || isComplexSecondOrder())
                    || !point.equals(end(side))
                    || !singularEnd(side).hasUnboundedSolution()) {
                throw new InvalidProblem(
                        blamed,
                        "bounded needs a singular end of a single second-order equation, at which one solution is infinite. Here it would rule nothing out; give a value or a slope instead.");
            }
            draft.pin(point, boundedAt(bounded.part(), blamed), blamed);
        } else {
            conditions.addPeriodic(functions, blamed);
        }
    }

    /** Where the flux is a bracket, a slope of zero makes it vanish, and that is all that boundedness asks. */
    private Expr boundedAt(int part, String blamed) {
        return draft.order(part) < 2
                ? new Expr.Unknown(part, 1)
                : conditions
                        .lift(List.of(BoundedEnd.conditionOf(smooth(part))), blamed)
                        .get(0);
    }

    private boolean isSingleSecondOrder() {
        return typed.size() == 1 && typedStructure.orders()[0] == 2;
    }

    private Expr end(Side side) {
        return side == Side.LEFT ? draft.landmarks.start() : draft.landmarks.end();
    }

    private BoundedEnd singularEnd(Side side) {
        Expr equation = isComplexSecondOrder() ? BoundedEnd.realPart(smooth(0), smooth(1)) : smooth(0);
        return new BoundedEnd(equation, side, draft.landmarks);
    }

    private boolean isComplexSecondOrder() {
        return problem.hasComplexUnknowns() && Arrays.equals(typedStructure.orders(), new int[] {2, 2});
    }

    /** A typed equation between its jumps and point sources, with no brackets. */
    private Expr smooth(int equation) {
        return Brackets.expanded(PointSources.without(typed.get(equation)), field);
    }

    /** Where the mesh or a jump moves with the constants, the jump needs a node that moves with it. */
    private void markMovingJumps() {
        boolean meshMoves = draft.landmarks.moves();
        for (Expr node : Trees.nodes(Equation.residuals(draft.equations), Trait.JUMP)) {
            if (!(node instanceof Operation jump)
                    || !jump.operator().jumps()
                    || node.has(Trait.UNKNOWN)
                    || jump.operator() instanceof Curve) {
                continue;
            }
            Expr trigger = node.operands().size() == 2 ? jump.a.minus(jump.b) : jump.a;
            if (trigger.has(Trait.COORDINATE)
                    && trigger.isAffineIn(Trait.COORDINATE)
                    && !trigger.has(Trait.BREAK)
                    && !hasPlaceholderFrom(trigger, problem.solveFor().size())) {
                Expr place = Trees.withVariable(List.of(trigger), Expr.ZERO)
                        .get(0)
                        .negate()
                        .over(Derivative.of(trigger, Expr.X));
                if ((meshMoves || place.has(Trait.PLACEHOLDER))
                        && draft.landmarks.contains(place, field)
                        && !draft.landmarks.isTaken(place, field)) {
                    draft.landmarks.add(place, field);
                }
            }
        }
    }

    static boolean hasMarks(Expr expr) {
        return hasPlaceholderFrom(expr, FIRST_MARK);
    }

    static boolean hasPlaceholderFrom(Expr expr, int first) {
        for (Expr node : Trees.nodes(List.of(expr), Trait.PLACEHOLDER)) {
            if (node instanceof Expr.Placeholder mark && mark.index() >= first) {
                return true;
            }
        }
        return false;
    }

    static InvalidProblem undetermined(String field) {
        return new InvalidProblem(
                field,
                "The equations do not determine every unknown: some occur in too few of them, or only with a factor of zero. Check the names, and the parameters that are 0.");
    }
}
