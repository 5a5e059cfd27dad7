package io.twopoint.system.eigen.krylov;

import io.twopoint.core.SolveFailure;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Partition;
import io.twopoint.system.mesh.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Finds the Ritz values nearest to a target, by shift-and-invert {@link Arnoldi}. It moves the shift off an eigenvalue
 * that is too near, widens the block for a multiple eigenvalue, and refines the mesh until it resolves the wanted modes
 * roughly. The values are only candidates, with no claim about their error. The shift and the block size are kept
 * between searches.
 */
final class RitzSearch {
    /** Ritz values must have converged this far beyond those that are wanted, which {@link DeterminantCheck} needs. */
    private static final double SURPLUS = 1.25;

    /** The largest ratio of the farthest wanted eigenvalue's distance from the shift to the nearest's. Its digits are lost. */
    private static final double MAX_SPREAD = 1e8;

    /** The mesh resolves the modes to this, and so their eigenvalues to about its square. */
    private static final double RESOLVED = 3e-5;

    /** The largest Krylov space. The time of its dense eigenproblem grows as the cube. */
    private static final int MAX_DIMENSION = 720;

    /** The shift is chosen on a search for this many, which is cheap. */
    private static final int PILOT = 6;

    private static final int MAX_SHIFTS = 14;
    private static final int MAX_ROUNDS = 12;

    /** A mode that varies by more than this near a cut belongs to the cut, or needs a longer one. */
    private static final double LOCALISED = 1e-2;

    private final Pencils pencils;
    private final Complex near;
    private final Complex target;

    /** The shift less the target. It is real, and never positive. */
    private double offset;

    /** The unit γ of {@link ShiftInvert}, which is NaN before the first search. */
    private double gamma = Double.NaN;

    private int blockSize = 2;

    RitzSearch(Pencils pencils, Complex near) {
        this.pencils = pencils;
        this.near = near;
        this.target = pencils.form.raised(near);
    }

    /** The distance of the caller's eigenvalue from the value asked for. */
    double distance(Complex mu) {
        return pencils.form.root(mu).subtract(near).norm();
    }

    /** The radius about the shift that holds every μ within a {@link #distance}. */
    double radius(double distance) {
        int power = pencils.form.power();
        return Math.abs(offset)
                + (power == 1 ? distance : Math.pow(near.norm() + distance, power) - Math.pow(near.norm(), power));
    }

    /** The nearest of the values within the reach. */
    List<Arnoldi.Ritz> nearest(Candidates found, int count) {
        return found.complete().stream()
                .sorted(Comparator.comparingDouble(ritz -> distance(ritz.value())))
                .limit(count)
                .toList();
    }

    boolean isLocalised(Candidates found, Arnoldi.Ritz ritz) {
        return !pencils.cuts.areNeeded()
                || pencils.unsettled(found.space(), found.arnoldi().mode(ritz)) <= LOCALISED;
    }

    void widenBlock() {
        blockSize += 2;
    }

    /**
     * At least this many candidates where there are so many, on a mesh that resolves their modes.
     *
     * @param density the cells to start with, as a multiple of the usual number
     */
    Candidates search(Partition partition, int count, int density) {
        int unknowns = pencils.form.form().unknownCount();
        double[] scales = new double[unknowns];
        Arrays.fill(scales, 1);
        CellMesh mesh = evenMesh(partition, density * (4 + count / unknowns));
        StateSpace space = new StateSpace(pencils, partition, pencils.plan(target, partition, mesh), scales);
        if (count > PILOT && Double.isNaN(gamma)) {
            space = withShift(space, PILOT).space();
        }
        int maxCells = 8 * space.mesh.size() + 200;
        for (int round = 1; ; round++) {
            Candidates found = withShift(space, count);
            double[] errors = new double[space.mesh.size()];
            List<Arnoldi.Ritz> wanted = nearest(found, count + 1);
            for (Arnoldi.Ritz ritz : found.all()) {
                if (wanted.contains(ritz)
                        || (pencils.cuts.areNeeded() && ritz.hasConverged() && isLocalised(found, ritz))) {
                    found.space().addIndicators(found.arnoldi().mode(ritz), 1e-8, errors);
                }
            }
            StateSpace finer = found.space().divided(cell -> errors[cell] > RESOLVED);
            if (finer.mesh.size() == space.mesh.size() || finer.mesh.size() > maxCells || round == MAX_ROUNDS) {
                return found;
            }
            space = finer;
        }
    }

    private CellMesh evenMesh(Partition partition, int cells) {
        CellMesh pieces = CellMesh.of(partition.pieces());
        Grid grid = new Grid(
                pieces, partition.positions(new double[pencils.variables(false).constants()]));
        return pieces.divided(piece -> {
            double[] parts = new double
                    [(int) Math.ceil(cells * grid.width(piece) / grid.domain().width())];
            Arrays.fill(parts, 1.0 / parts.length);
            return parts;
        });
    }

    /** The shift starts on the target. It moves off an eigenvalue that is so near that its rounding hides the others. */
    private Candidates withShift(StateSpace space, int count) {
        Candidates best = null;
        double bestOffset = offset;
        for (int attempt = 0; attempt < MAX_SHIFTS; attempt++) {
            Candidates found = converge(space, count);
            if (found == null) {
                offset = -Math.max(1e10 * -offset, Math.max(1e-40, 1e-9 * target.norm()));
                continue;
            }
            List<Arnoldi.Ritz> wanted = nearest(found, count + 1);
            double nearest = found.arnoldi().nearestDistance();
            double farthest = wanted.stream()
                    .mapToDouble(ritz -> found.distance(ritz.value()))
                    .max()
                    .orElse(nearest);
            double beyond = wanted.size() > count ? 0 : found.reach();
            boolean isTooNear = Math.max(farthest, beyond) > MAX_SPREAD * nearest;
            if (best == null
                    || wanted.size() > nearest(best, count + 1).size()
                    || (!isTooNear && wanted.size() > count)) {
                best = found;
                bestOffset = offset;
            }
            if (!isTooNear || !Double.isFinite(nearest) || nearest > 1e100) {
                break;
            }
            offset = -Math.max(30 * -offset, wanted.size() > count ? 31.7 * farthest / MAX_SPREAD : 0.93e5 * nearest);
        }
        offset = bestOffset;
        if (best == null) {
            throw new SolveFailure(
                    SolveFailure.Code.NO_UNIQUE_SOLUTION,
                    "Every value is an eigenvalue, to working precision: the"
                            + " equations and conditions leave something free whatever it is. Look for a condition that repeats another.");
        }
        return best;
    }

    /** Enlarges the Krylov space until enough values have converged. Returns null if the shift is an eigenvalue. */
    private @Nullable Candidates converge(StateSpace given, int count) {
        ShiftInvert operator = operator(given);
        while (operator != null) {
            Arnoldi arnoldi = new Arnoldi(operator, blockSize, pencils.budget);
            int usual = 2 * count + 8 * blockSize + (pencils.cuts.areNeeded() ? 48 : 0);
            int maxDimension = Math.min(MAX_DIMENSION, pencils.cuts.areNeeded() ? 2 * usual : 4 * usual + 64);
            Candidates found;
            for (int dimension = Math.min(maxDimension, usual);
                    ;
                    dimension = Math.min(maxDimension, 3 * dimension / 2)) {
                arnoldi.extendTo(dimension);
                if (!arnoldi.isFinite()) {
                    return null;
                }
                found = Candidates.of(arnoldi);
                if (arnoldi.isExhausted() || dimension == maxDimension || reachesFarEnough(found, count)) {
                    break;
                }
            }
            List<Arnoldi.Ritz> wanted = nearest(found, count);
            int multiplicity = found.clusters().stream()
                    .filter(cluster -> !Collections.disjoint(cluster.members(), wanted))
                    .mapToInt(cluster -> cluster.members().size())
                    .max()
                    .orElse(0);
            // A cluster that fills the block may have more members, but no more than the equations have solutions.
            Variables variables = pencils.variables(false);
            if (multiplicity < blockSize || blockSize > variables.nodalCount() + variables.constants() - 2) {
                return found;
            }
            blockSize = 2 * blockSize - 1;
        }
        return null;
    }

    /** Whether the values have converged well beyond those that are wanted, or as far as this shift can resolve any. */
    private boolean reachesFarEnough(Candidates found, int count) {
        List<Arnoldi.Ritz> wanted = nearest(found, count + 1);
        return found.reach() > 100 * MAX_SPREAD * found.arnoldi().nearestDistance()
                || (wanted.size() > count
                        && found.reach()
                                >= SURPLUS
                                        * radius(distance(wanted.get(count - 1).value())));
    }

    /** A few products show the sizes of the unknowns in a mode, and the unit of μ - σ. Null if the shift is an eigenvalue. */
    private @Nullable ShiftInvert operator(StateSpace given) {
        Complex shift = target.add(offset);
        ShiftInvert rough = ShiftInvert.of(pencils, given, shift, 1, null);
        Iterate y = given.iterate(given.random(new SplittableRandom(0), rough.isComplex()), 0);
        Iterate zero = given.zero(rough.isComplex());
        gamma = 0;
        // The highest power of μ that acts sets the unit.
        for (int power = 1; power <= given.degree; power++) {
            List<Iterate> terms = new ArrayList<>(Collections.nCopies(power, zero));
            Iterate response = y;
            double growth = 1;
            for (int step = 0; step < 3 && growth > 0; step++) {
                terms.set(power - 1, response);
                response = rough.factors().respond(terms, 1);
                growth = given.size(response);
                if (!Double.isFinite(growth)) {
                    return null;
                }
                response = growth > 0 ? response.times(1 / growth) : y;
            }
            y = response;
            gamma = growth > 0 ? Math.pow(growth, -1.0 / power) : gamma;
        }
        gamma = gamma > 0 ? gamma : 1;
        Iterate noise = rough.factors().rounding(y, 0);
        double[] scales = new double[given.scales.length];
        for (int j = 0; j < scales.length; j++) {
            double size = given.size(y, j);
            scales[j] = size > 1e3 * given.size(noise, j) && size > 1e-100 && offset == 0 ? size : given.scales[j];
        }
        StateSpace space = new StateSpace(pencils, given.partition, given.mesh, scales);
        return ShiftInvert.of(pencils, space, shift, gamma, space.vector(List.of(y)));
    }
}
