package io.twopoint.system.output;

import io.twopoint.core.Budget;
import io.twopoint.core.Vectors;
import io.twopoint.expression.Expr;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Rate;
import io.twopoint.system.mesh.RateProgram;
import io.twopoint.system.mesh.SolutionProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the derivatives of an {@link Observer}'s quantities from the rates of a solution. Not thread-safe. */
public final class RateObserver {

    private final Observer observer;
    private final List<RateProgram> programs = new ArrayList<>();
    private final List<FunctionalRate> functionals = new ArrayList<>();

    public RateObserver(Observer observer, CanonicalForm form, Budget budget) {
        this.observer = observer;
        for (Expr expression :
                observer.expressions().subList(0, observer.quantities().size())) {
            programs.add(new RateProgram(expression, budget));
        }
        for (Functional functional : observer.functionals()) {
            functionals.add(new FunctionalRate(functional, form, budget));
        }
    }

    public Observer observer() {
        return observer;
    }

    /** Works out the point values, integrals and extrema, on which any quantity may depend. */
    public Reading read(Iterate y, List<Rate> rates) {
        double[] constants = observer.constants(y);
        List<Rate> extended = new ArrayList<>();
        for (Rate rate : rates) {
            extended.add(rate.withConstants(Arrays.copyOf(rate.constants(), constants.length)));
        }
        double[][] ambiguities = Vectors.zeros(rates.size(), constants.length);
        for (int k = 0; k < functionals.size(); k++) {
            FunctionalRate.Result result = functionals.get(k).of(y, constants, extended);
            for (int r = 0; r < rates.size(); r++) {
                extended.get(r).constants()[y.constants().length + k] = result.rates()[r];
                ambiguities[r][y.constants().length + k] = result.ambiguity()[r];
            }
        }
        return new Reading(y, constants, extended, ambiguities);
    }

    /** The samples of one mesh as places of another. One on a node stays on the side of its own cell. */
    private static List<Grid.Place> samplesWithin(CellMesh cells, CellMesh other) {
        List<Grid.Place> places = new ArrayList<>();
        int source = 0;
        for (int i = 0; i < SolutionProgram.SAMPLES * cells.size(); ) {
            CellMesh.Span span = cells.cell(i / SolutionProgram.SAMPLES);
            CellMesh.Span holder = other.cell(source);
            double tau = SolutionProgram.sampleTau(i % SolutionProgram.SAMPLES);
            double there = span.equals(holder) ? tau : span.within(holder, tau);
            double slack = span.slackIn(holder);
            if (holder.piece() < span.piece() || (holder.after() > 0 && there > (tau == 1 ? 1 + slack : 1 - slack))) {
                source++;
            } else {
                places.add(new Grid.Place(source, there < slack ? 0 : there > 1 - slack ? 1 : there));
                i++;
            }
        }
        return places;
    }

    /** The derivatives along one solution. */
    public final class Reading {

        private final Iterate y;
        private final double[] constants;
        private final List<Rate> rates;
        private final double[][] ambiguities;

        private Reading(Iterate y, double[] constants, List<Rate> rates, double[][] ambiguities) {
            this.y = y;
            this.constants = constants;
            this.rates = rates;
            this.ambiguities = ambiguities;
        }

        public Iterate solution() {
            return y;
        }

        public List<Rate> rates() {
            return rates;
        }

        /** The same with only the first few rates. */
        public Reading first(int count) {
            return new Reading(y, constants, rates.subList(0, count), ambiguities);
        }

        /** For each rate, the derivative of quantity k at these places. */
        public double[][] at(int k, List<Grid.Place> places) {
            return programs.get(k).rates(y, constants, rates, places);
        }

        /**
         * By quantity and rate: each curve at the samples of the given cells, and each value as an array of one.
         *
         * @param cells a mesh of the solution's pieces, or of some of them
         */
        public double[][][] sampled(CellMesh cells) {
            List<Grid.Place> places = null;
            double[][][] samples = new double[programs.size()][][];
            for (int k = 0; k < samples.length; k++) {
                if (cells.equals(y.mesh()) && observer.expressions().get(k) instanceof Expr.Unknown) {
                    SolutionProgram program =
                            programs.get(k).value(); // the rate of a variable is read as the variable is
                    samples[k] = new double[rates.size()][];
                    Arrays.setAll(
                            samples[k], r -> program.samples(rates.get(r).atFixedX(), constants, Budget.UNLIMITED));
                } else {
                    places = places != null ? places : samplesWithin(cells, y.mesh());
                    samples[k] = at(k, observer.isCurve(k) ? places : places.subList(1, 2));
                }
            }
            return samples;
        }

        /** How far the derivatives of quantity k from the left and from the right differ. */
        public double ambiguity(int k, int rate) {
            if (Vectors.max(ambiguities[rate]) == 0) {
                return 0;
            }
            Iterate zero = new Iterate(y.variables(), y.partition(), y.mesh(), y.constants());
            List<Rate> spread =
                    List.of(new Rate(zero, ambiguities[rate], rates.get(rate).boundaries()));
            List<Grid.Place> places = IntStream.range(0, y.cells())
                    .mapToObj(cell -> new Grid.Place(cell, 0.5))
                    .toList();
            return DoubleStream.of(programs.get(k).rates(y, constants, spread, places)[0])
                    .map(Math::abs)
                    .max()
                    .orElseThrow();
        }
    }
}
