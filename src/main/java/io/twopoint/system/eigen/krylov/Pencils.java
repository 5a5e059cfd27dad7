package io.twopoint.system.eigen.krylov;

import io.twopoint.core.Budget;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.system.Cuts;
import io.twopoint.system.collocation.FrozenRoots;
import io.twopoint.system.collocation.MeshPlanner;
import io.twopoint.system.collocation.Pencil;
import io.twopoint.system.eigen.DoubledForm;
import io.twopoint.system.eigen.EigenForm;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Partition;
import io.twopoint.system.mesh.Variables;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;

/**
 * The matrix polynomial P(μ) of a problem, in real numbers and in the {@link DoubledForm}, each compiled when it is
 * first needed. It also plans the meshes and the cuts that suit a value of μ.
 */
final class Pencils {
    /** On an infinite interval, the part of the length beyond which a mode has to have settled. */
    private static final double OUTER_ZONE = 0.75;

    final EigenForm form;
    final Budget budget;
    final Cuts cuts;

    private final Variables plain;
    private final Map<Boolean, Pencil> pencils = new HashMap<>();
    private final Map<Boolean, MeshPlanner> planners = new HashMap<>();

    Pencils(EigenForm form, Budget budget) {
        this.form = form;
        this.budget = budget;
        this.plain = new Variables(form.form());
        this.cuts = new Cuts(form.form());
    }

    Pencil of(boolean isDoubled) {
        return pencils.computeIfAbsent(
                isDoubled,
                same -> new Pencil(
                        isDoubled ? DoubledForm.of(form) : form.form(), form.degree(), isDoubled ? 2 : 1, budget));
    }

    Variables variables(boolean isDoubled) {
        return isDoubled ? of(true).equations().variables() : plain;
    }

    boolean isComplexAt(Complex mu) {
        return form.isComplex() || mu.getImaginary() != 0;
    }

    Partition partition(double[] between) {
        return new Partition(form.form(), new double[plain.constants()], between);
    }

    private Iterate zeroAt(Complex mu, Partition partition, CellMesh mesh) {
        Variables variables = variables(isComplexAt(mu));
        Iterate zero = new Iterate(variables, partition, mesh, new double[variables.constants()]);
        return isComplexAt(mu)
                ? zero.withFirstConstants(mu.getReal(), mu.getImaginary())
                : zero.withFirstConstants(mu.getReal());
    }

    /** A mesh with the nodes that the coefficients call for, and the layers and waves that solutions have at μ. */
    CellMesh plan(Complex mu, Partition partition, CellMesh mesh) {
        double[] keep = new double[mesh.size()];
        Arrays.fill(keep, 1);
        return planners.computeIfAbsent(
                        isComplexAt(mu),
                        isDoubled -> new MeshPlanner(of(isDoubled).equations(), List.of()))
                .plan(zeroAt(mu, partition, mesh), keep, 0);
    }

    /** Where an infinite interval is first cut off: at a few of the problem's own lengths, and beyond its features. */
    double firstLength(Complex mu) {
        double own = cuts.firstLength(length -> {
            Partition partition = partition(cuts.at(length));
            return length
                    * FrozenRoots.fastest(
                            of(isComplexAt(mu)).equations(), zeroAt(mu, partition, CellMesh.of(partition.pieces())));
        });
        return Math.max(
                own,
                cuts.lengthToCover(
                        DoubleStream.empty(),
                        of(form.isComplex()).equations().form().residuals(),
                        own));
    }

    /** How much a mode still varies near the cuts, relative to its size. It is 0 on a finite interval. */
    double unsettled(StateSpace space, Iterate y) {
        if (!cuts.areNeeded()) {
            return 0;
        }
        double inner = OUTER_ZONE * cuts.length(space.partition.cuts());
        double largest = 0;
        for (int i = 0; i < GaussRule.STAGES * y.cells(); i++) {
            double x = y.grid().x(i / GaussRule.STAGES, GaussRule.point(i % GaussRule.STAGES));
            boolean isLeft = x < cuts.core().low() - inner;
            for (int j = 0; (isLeft || x > cuts.core().high() + inner) && j < space.scales.length; j++) {
                for (int v : space.parts(y, j, 0)) {
                    largest = Math.max(
                            largest, Math.abs(y.stages(v)[i] - y.nodes(v)[isLeft ? 0 : y.cells()]) / space.scales[j]);
                }
            }
        }
        return largest / space.size(y);
    }
}
