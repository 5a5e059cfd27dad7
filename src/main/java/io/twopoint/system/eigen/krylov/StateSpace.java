package io.twopoint.system.eigen.krylov;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Budget;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Partition;
import io.twopoint.system.mesh.Tails;
import io.twopoint.system.mesh.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The vectors of the linearised eigenvalue problem on one mesh. For a polynomial of degree d in μ, each holds d iterates: y,
 * t y, t² y and so on, where t is μ less the shift, in suitable units. The inner product is the integral of the caller's
 * unknowns, each over its own scale, and their stage values come first in a vector.
 */
final class StateSpace {
    final Partition partition;
    final CellMesh mesh;
    final int degree;

    /** For each of the caller's unknowns, its size in a typical mode. */
    final double[] scales;

    private final Pencils pencils;
    private final Variables variables;
    private final double[] weights;

    /** The entries of one iterate that lie outside the inner product. */
    private final int rest;

    StateSpace(Pencils pencils, Partition partition, CellMesh mesh, double[] scales) {
        this.pencils = pencils;
        this.partition = partition;
        this.mesh = mesh;
        this.scales = scales;
        this.degree = pencils.form.degree();
        this.variables = pencils.variables(false);
        int stages = STAGES * mesh.size();
        this.rest = (variables.count() - scales.length) * stages
                + variables.nodalCount() * (mesh.size() + 1)
                + variables.constants();
        this.weights = new double[degree * scales.length * stages];
        Grid grid = zero(false).grid();
        double[] quadrature = GaussRule.power(1, STAGES);
        Arrays.setAll(
                weights,
                i -> quadrature[i % STAGES]
                        * grid.width(i % stages / STAGES)
                        / grid.domain().width()
                        / Math.pow(scales[i / stages % scales.length], 2));
    }

    StateSpace on(Partition other, CellMesh cells) {
        return new StateSpace(pencils, other, cells, scales);
    }

    /** The space on the mesh with the marked cells refined. */
    StateSpace divided(IntPredicate marked) {
        return on(partition, mesh.refined(marked));
    }

    Budget budget() {
        return pencils.budget;
    }

    int length() {
        return weights.length + degree * rest;
    }

    Iterate zero(boolean isDoubled) {
        Variables layout = pencils.variables(isDoubled);
        return new Iterate(layout, partition, mesh, new double[layout.constants()]);
    }

    StateVector random(SplittableRandom random, boolean isComplex) {
        StateVector vector = new StateVector(length(), isComplex);
        int stages = STAGES * mesh.size();
        Arrays.setAll(
                vector.re,
                i -> (2 * random.nextDouble() - 1)
                        * (i < weights.length ? scales[i / stages % scales.length] : scales[0]));
        return vector;
    }

    /** One of a vector's iterates; in the doubled real form, if the vector is complex. */
    Iterate iterate(StateVector vector, int block) {
        Iterate y = zero(vector.im != null);
        copy(vector, block, y, false);
        return y;
    }

    List<Iterate> iterates(StateVector vector) {
        return IntStream.range(0, degree)
                .mapToObj(block -> iterate(vector, block))
                .toList();
    }

    StateVector vector(List<Iterate> iterates) {
        StateVector vector =
                new StateVector(length(), iterates.get(0).variables().count() > variables.count());
        for (int block = 0; block < iterates.size(); block++) {
            copy(vector, block, iterates.get(block), true);
        }
        return vector;
    }

    /** A vector of another mesh of the same pieces, interpolated. */
    StateVector from(StateSpace other, StateVector vector) {
        return vector(other.iterates(vector).stream().map(y -> y.on(mesh)).toList());
    }

    private void copy(StateVector vector, int block, Iterate y, boolean intoVector) {
        int parts = vector.im == null ? 1 : 2;
        for (int part = 0; part < parts; part++) {
            double[] flat = part == 0 ? vector.re : Objects.requireNonNull(vector.im);
            int inside = block * weights.length / degree;
            int outside = weights.length + block * rest;
            for (int v = 0; v < variables.count(); v++) {
                int there = y.variables().of(parts * variables.functionOf(v) + part, variables.derivativeOf(v));
                if (variables.derivativeOf(v) == 0 && variables.functionOf(v) < scales.length) {
                    inside = copy(flat, inside, y.stages(there), intoVector);
                } else {
                    outside = copy(flat, outside, y.stages(there), intoVector);
                }
                if (variables.isNodal(v)) {
                    outside = copy(flat, outside, y.nodes(there), intoVector);
                }
            }
            for (int k = 1; k < variables.constants(); k++) { // Constant 0 is the eigenvalue.
                if (intoVector) {
                    flat[outside + k] = y.constants()[parts * k + part];
                } else {
                    y.constants()[parts * k + part] = flat[outside + k];
                }
            }
        }
    }

    private static int copy(double[] flat, int at, double[] values, boolean intoFlat) {
        System.arraycopy(
                intoFlat ? values : flat,
                intoFlat ? 0 : at,
                intoFlat ? flat : values,
                intoFlat ? at : 0,
                values.length);
        return at + values.length;
    }

    Complex dot(StateVector a, StateVector b) {
        return a.dot(b, weights);
    }

    double norm(StateVector vector) {
        return Math.sqrt(dot(vector, vector).getReal());
    }

    /** Takes an orthonormal basis out of a vector by Gram–Schmidt, twice, and returns the components. */
    Complex[] orthogonalise(StateVector vector, List<StateVector> basis) {
        Complex[] components = new Complex[basis.size()];
        Arrays.fill(components, Complex.ZERO);
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k < components.length; k++) {
                Complex component = dot(basis.get(k), vector);
                vector.add(component.negate(), basis.get(k));
                components[k] = components[k].add(component);
            }
        }
        return components;
    }

    List<StateVector> orthonormal(List<StateVector> vectors) {
        List<StateVector> basis = new ArrayList<>();
        for (StateVector given : vectors) {
            StateVector vector = given.copy();
            var unused = orthogonalise(vector, basis);
            basis.add(vector.times(new Complex(1 / norm(vector))));
        }
        return basis;
    }

    /** The variables that hold the real and imaginary parts of a derivative of one of the caller's unknowns. */
    int[] parts(Iterate y, int unknown, int derivative) {
        return y.variables().count() == variables.count()
                ? new int[] {variables.of(unknown, derivative)}
                : new int[] {
                    y.variables().of(2 * unknown, derivative), y.variables().of(2 * unknown + 1, derivative)
                };
    }

    double size(Iterate y, int unknown) {
        return IntStream.of(parts(y, unknown, 0)).mapToDouble(y::size).max().orElseThrow();
    }

    /** The largest size of any unknown, over its scale. */
    double size(Iterate y) {
        return IntStream.range(0, scales.length)
                .mapToDouble(j -> size(y, j) / scales[j])
                .max()
                .orElseThrow();
    }

    /** Raises each cell's indicator to the relative error of a mode there, as far as that is above the relative noise. */
    void addIndicators(Iterate y, double noise, double[] errors) {
        double whole = size(y);
        for (int j = 0; j < scales.length; j++) {
            double scale = Math.max(size(y, j), 1e-3 * whole * scales[j]);
            for (int v : parts(y, j, 0)) {
                for (int cell = 0; cell < errors.length; cell++) {
                    double error = Tails.error(y.series(v), GaussRule.TERMS * cell, noise * whole * scales[j]) / scale;
                    errors[cell] = error > errors[cell] ? error : errors[cell];
                }
            }
        }
    }
}
