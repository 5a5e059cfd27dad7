package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Vectors;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.polynomial.LegendreSeries;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.mesh.Fronts;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Rate;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.mesh.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * The collocation equations differentiated by a parameter, J δ + ∂F/∂p = 0, where the parameter is one of the constants.
 * The mesh stretches with it, so δ is the derivative at points that move along.
 *
 * <p>The factors at hand belong to an iterate just short of the solution. Defect correction makes up for that: the left
 * side is evaluated at the solution itself, and the factors only precondition it.
 *
 * <p>Where a coefficient jumps at a front that moves through the mesh with the velocity s, each nodal variable z stays
 * continuous only if δz jumps by -[z'] s. This is the saltation matrix of piecewise smooth dynamics. The Jacobian lacks
 * it, and it is added by the Sherman–Morrison–Woodbury formula.
 */
public final class TangentEquations {

    /** The field of the conditions p = value, which make constants of the parameters. */
    public static final String FIELD = "sensitivities";

    /** One step is nearly always enough, and one that does not halve the defect ends the correction anyway. */
    private static final int MAX_CORRECTIONS = 8;

    /** Each front whose place depends on the solution costs a solve with the factors, and a row of a dense matrix. */
    private static final int MAX_COUPLED_FRONTS = 500;

    /** Velocities that differ by less than this fraction are the same. */
    private static final double SAME_VELOCITY = 1e-6;

    /**
     * The derivative by one parameter.
     *
     * @param noise a sample of its error that no mesh removes
     */
    public record Derived(Rate rate, Rate noise) {}

    private final MeshSolve solve;
    private final CollocationMatrix matrix;
    private final CollocationEquations problem;
    private final Variables variables;
    private final Iterate y;
    private @Nullable Jacobian exact;

    /** The conditions p = value. */
    private final BitSet held = new BitSet();

    private @Nullable Jacobian perturbed;
    private final Rate noNoise;

    /** Whether only the parameters move the mesh, and no constant that is found. */
    private final boolean meshIsGiven;

    private final List<Fronts.Front> all = new ArrayList<>();

    /** One front for each node: those that the parameters alone move, and those that move with the solution. */
    private final List<Fronts.Front> given = new ArrayList<>();

    private final List<Fronts.Front> coupled = new ArrayList<>();

    /** For each coupled front, the δ for a unit velocity of it. */
    private final List<Iterate> responses = new ArrayList<>();

    private final @Nullable DecompositionSolver capacitance;

    /**
     * @param y the solution on the mesh of the factors
     * @param jumps those of the equations
     * @param isParameter which of the constants are given, and not found
     */
    public TangentEquations(MeshSolve solve, Iterate y, Fronts jumps, IntPredicate isParameter) {
        this.matrix = solve.matrix();
        this.problem = matrix.problem;
        this.variables = problem.variables();
        this.y = y;
        this.noNoise = Rate.ofMesh(y, new double[variables.constants()]);
        this.solve = solve;
        for (int k = 0; k < problem.conditions.length; k++) {
            held.set(k, problem.form().conditions().get(k).field().equals(FIELD));
        }

        boolean isGiven = true;
        for (int mover : y.partition().movers()) {
            isGiven &= isParameter.test(mover);
        }
        this.meshIsGiven = isGiven;
        Set<Integer> seen = new HashSet<>();
        for (Fronts.Front front : jumps.along(y, y.constants())) {
            Expr trigger = front.trigger();
            if (front.left() > 0
                    && (y.partition().movers().length > 0
                            || trigger.has(Trait.UNKNOWN)
                            || trigger.has(Trait.PLACEHOLDER))) {
                all.add(front);
                boolean isCoupled = !meshIsGiven
                        || trigger.has(Trait.UNKNOWN)
                        || !IntStream.of(SolutionProgram.constantsIn(List.of(trigger)))
                                .allMatch(isParameter);
                if (seen.add(front.left())) {
                    (isCoupled ? coupled : given).add(front);
                }
            }
        }
        this.capacitance = coupled.isEmpty() ? null : factorCoupling();
    }

    private DecompositionSolver factorCoupling() {
        if (coupled.size() > MAX_COUPLED_FRONTS) {
            throw new SolveFailure(
                    SolveFailure.Code.TOLERANCE_NOT_MET,
                    "More than " + MAX_COUPLED_FRONTS + " jumps move with the solution. Smooth the law that jumps.");
        }
        problem.budget()
                .reserve((2 * problem.bytesPerCell() + 4L * coupled.size() * Double.BYTES * STAGES * variables.count())
                        * y.cells());
        for (Fronts.Front front : coupled) {
            Defects defects = problem.noSources(y.cells());
            addSaltation(front, 1, defects);
            responses.add(matrix.solve(defects));
        }
        List<Rate> rates =
                responses.stream().map(response -> Rate.of(y, response)).toList();
        RealMatrix coupling = MatrixUtils.createRealIdentityMatrix(coupled.size())
                .subtract(MatrixUtils.createRealMatrix(
                        coupled.stream().map(front -> throughMesh(front, rates)).toArray(double[][]::new)));
        DecompositionSolver solver = new LUDecomposition(coupling, Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            throw CollocationMatrix.singular();
        }
        return solver;
    }

    /** The derivative by one of the constants from a single solve, with no noise. It is as good as the factors are. */
    public Derived roughlyBy(int parameter) {
        double[] unit = unit(parameter);
        return new Derived(Rate.of(y, first(unit, givenSpeeds(unit))), noNoise);
    }

    /**
     * The same with defect correction.
     *
     * @param accuracy the relative defect below which no further correction is made
     */
    public Derived by(int parameter, double accuracy) {
        double[] unit = unit(parameter);
        Map<Fronts.Front, Double> givenSpeeds = givenSpeeds(unit);
        Iterate delta = first(unit, givenSpeeds);
        double before = Double.POSITIVE_INFINITY;
        for (int k = 1; ; k++) {
            // The corrections take turns between the solution and one that is off by its rounding error. Once δ fits
            // the one, its correction at the other shows all that is still wrong.
            Jacobian at = k % 2 == 1 ? perturbed() : exact();
            Iterate noise = correction(at.times(delta), delta, givenSpeeds);
            double left = relativeSize(noise, delta);
            if (!(left > accuracy && left < before / 2) || k == MAX_CORRECTIONS) {
                Rate rate = Rate.of(y, delta);
                checkFrontsStayTogether(rate);
                boolean isAtRest = meshIsGiven && Vectors.maxNorm(rate.boundaries()) == 0;
                return new Derived(
                        rate,
                        isAtRest
                                ? Rate.of(y, noise)
                                : Rate.of(perturbed().at(), delta.plus(1, noise))
                                        .minus(rate));
            }
            before = left;
            delta = delta.plus(1, noise);
        }
    }

    private double[] unit(int parameter) {
        double[] unit = new double[variables.constants()];
        unit[parameter] = 1;
        return unit;
    }

    private Map<Fronts.Front, Double> givenSpeeds(double[] unit) {
        Map<Fronts.Front, Double> speeds = new LinkedHashMap<>();
        for (Fronts.Front front : given) {
            speeds.put(front, throughMesh(front, List.of(Rate.ofMesh(y, unit)))[0]);
        }
        return speeds;
    }

    private Iterate first(double[] unit, Map<Fronts.Front, Double> givenSpeeds) {
        Iterate start = noNoise.atFixedX().withFirstConstants(unit);
        Iterate change = correction(matrix.jacobian.times(unit), start, givenSpeeds);
        double[] constants = unit.clone();
        Vectors.add(1, change.constants(), constants);
        return change.withFirstConstants(constants);
    }

    private Jacobian exact() {
        if (exact == null) {
            exact = Jacobian.of(problem, y);
        }
        return exact;
    }

    private Jacobian perturbed() {
        if (perturbed == null) {
            perturbed = Jacobian.of(problem, y.plus(1, solve.noise()));
        }
        return perturbed;
    }

    private double relativeSize(Iterate change, Iterate of) {
        double largest = 0;
        for (int v = 0; v < variables.count(); v++) {
            largest = change.size(v) == 0 ? largest : Math.max(largest, change.size(v) / of.size(v));
        }
        return largest;
    }

    /**
     * @param product the Jacobian times δ
     * @param givenSpeeds through the mesh, of the fronts that are not coupled to the solution
     */
    private Iterate correction(Defects product, Iterate delta, Map<Fronts.Front, Double> givenSpeeds) {
        Iterate change = matrix.solve(withFronts(product, delta, givenSpeeds));
        if (capacitance != null) {
            List<Rate> rate = List.of(Rate.of(y, change));
            RealVector shifts = capacitance.solve(MatrixUtils.createRealVector(coupled.stream()
                    .mapToDouble(front -> throughMesh(front, rate)[0])
                    .toArray()));
            for (int k = 0; k < responses.size(); k++) {
                change = change.plus(shifts.getEntry(k), responses.get(k));
            }
        }
        return change;
    }

    private Defects withFronts(Defects defects, Iterate delta, Map<Fronts.Front, Double> givenSpeeds) {
        for (int k = held.nextSetBit(0); k >= 0; k = held.nextSetBit(k + 1)) {
            defects.conditions()[k] = 0; // the parameters keep the derivatives, 0 or 1, that they start with
        }
        givenSpeeds.forEach((front, speed) -> addSaltation(front, speed, defects));
        if (!coupled.isEmpty()) {
            List<Rate> rate = List.of(Rate.of(y, delta));
            coupled.forEach(front -> addSaltation(front, throughMesh(front, rate)[0], defects));
        }
        return defects;
    }

    /** The velocity of a front relative to the mesh, for each rate. */
    private double[] throughMesh(Fronts.Front front, List<Rate> rates) {
        double[] speeds = front.velocities(y, y.constants(), rates);
        Arrays.setAll(speeds, r -> speeds[r] - rates.get(r).meshVelocity(front.left(), 0));
        return speeds;
    }

    private void addSaltation(Fronts.Front front, double velocity, Defects defects) {
        Grid.Place after = front.after(y.cells());
        for (int j = 0; j < variables.functions(); j++) {
            if (variables.order(j) > 0) {
                double[] highest = y.stages(variables.highest(j));
                double jump = LegendreSeries.extrapolate(highest, STAGES * after.cell(), after.tau())
                        - LegendreSeries.extrapolate(highest, STAGES * (front.left() - 1), 1);
                defects.ends()[variables.nodalIndex(variables.highest(j) - 1)][front.left() - 1] += jump * velocity;
            }
        }
    }

    /** A jump that moves off another jump, or off a point source, has one derivative to the left and another to the right. */
    private void checkFrontsStayTogether(Rate rate) {
        if (all.isEmpty()) {
            return;
        }
        Map<Integer, Double> velocityAt = new HashMap<>();
        for (CanonicalForm.Jump source : problem.form().jumps()) {
            int node = problem.nodeOf(source.point(), y);
            velocityAt.put(node, rate.meshVelocity(node, 0));
        }
        double fastest = Vectors.maxNorm(rate.boundaries());
        Map<Integer, Long> crowd = new HashMap<>();
        all.forEach(front -> crowd.merge(front.left(), 1L, Long::sum));
        for (Fronts.Front front : all) {
            if (crowd.getOrDefault(front.left(), 0L) == 1 && !velocityAt.containsKey(front.left())) {
                continue;
            }
            double velocity = front.velocities(y, y.constants(), List.of(rate))[0];
            Double other = velocityAt.putIfAbsent(front.left(), velocity);
            if (other != null
                    && Math.abs(velocity - other) > SAME_VELOCITY * (Math.abs(velocity) + Math.abs(other) + fastest)) {
                throw new SolveFailure(
                        SolveFailure.Code.NOT_FINITE,
                        "At " + Numbers.brief(y.grid().x(front.left(), 0))
                                + " a jump lies on another jump or on a point source, and a parameter moves them apart, so the derivative depends on the direction."
                                + " Write both places with the same parameter, or set them apart.");
            }
        }
    }
}
