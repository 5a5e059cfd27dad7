package io.twopoint.continuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.SolveFailure;
import io.twopoint.newton.AlgebraicSystem;
import io.twopoint.newton.NewtonLog;
import io.twopoint.newton.Root;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

/** The path follower, and the solver built on it, on curves that are known in closed form. */
class PathFollowerTest {
    /** The upper half of the circle u² + (t / reach)² = 1, which folds at t = reach. */
    private record Circle(double reach, List<Double> visited) implements Family<Double> {
        double height(double t) {
            return Math.sqrt(1 - Math.pow(t / reach, 2));
        }

        @Override
        public double limit(Double t, double step) {
            return Math.min(step, 1 - t);
        }

        @Override
        public Optional<Advance<Double>> advance(Double t, double step) {
            visited.add(t + step);
            if (t + step >= reach) {
                throw new SolveFailure(SolveFailure.Code.NOT_CONVERGED, "past the fold");
            }
            double fall = height(t) - height(t + step);
            return fall > 0.1 ? Optional.empty() : Optional.of(new Advance<>(t + step, fall < 0.02 ? 2 * step : step));
        }

        PathFollower<Double> follow(double firstStep, int steps) {
            var follower = new PathFollower<>(this, 0.0, new PathFollower.Steps(firstStep, 1e-5, steps));
            while (follower.last() < 1 && follower.advance()) {
                assertThat(follower.last()).isLessThan(reach);
            }
            return follower;
        }
    }

    private static final class Member extends AlgebraicSystem implements NonlinearProblem<double[], Integer> {
        Member(UnaryOperator<double[]> f) {
            super(f);
        }

        @Override
        public double[] adopt(double[] neighbour) {
            return neighbour;
        }

        @Override
        public Iterable<double[]> defaultGuesses() {
            return List.of();
        }

        @Override
        public Optional<Homotopy<double[], Integer>> homotopy(double[] guess) {
            return Optional.empty();
        }

        @Override
        public PseudoTransient.Evolution<double[]> evolution(double[] at) {
            return new PseudoTransient.Evolution<>() {
                @Override
                public double fastestRate() {
                    return 10;
                }

                @Override
                public double slowestRate() {
                    return 4;
                }

                @Override
                public PseudoTransient.EulerStep<double[]> step(double rate) {
                    var mass = MatrixUtils.createRealIdentityMatrix(at.length).scalarMultiply(rate);
                    return new PseudoTransient.EulerStep<>(
                            corrected(jacobian(at).add(mass), at), 0);
                }
            };
        }
    }

    private static Root<double[], Integer> follow(
            DoubleFunction<UnaryOperator<double[]>> f, double from, double to, double... guess) {
        return new NonlinearSolver<double[], Integer>()
                .follow(p -> new Member(f.apply(p)), new ParameterPath("p", from, to, false), () -> guess, 1e-10);
    }

    @Test
    void lengthensItsStepsWhereTheCurveIsFlat() {
        Circle circle = new Circle(5, new ArrayList<>());
        assertThat(circle.follow(1.0 / 64, 200).last()).isEqualTo(1);
        assertThat(circle.visited).hasSizeLessThan(8).isSorted();
    }

    @Test
    void stopsJustShortOfAFold() {
        var follower = new Circle(0.6, new ArrayList<>()).follow(0.25, 200);
        assertThat(follower.last()).isBetween(0.5999, 0.6);
        assertThat(follower.obstacle()).contains("past the fold");
        assertThat(follower.isExhausted()).isFalse();
    }

    @Test
    void takesNoMoreStepsThanItMay() {
        Circle circle = new Circle(5, new ArrayList<>());
        assertThat(circle.follow(1e-3, 4).isExhausted()).isTrue();
        assertThat(circle.visited).hasSize(4);
    }

    @Test
    void keepsToTheBranchThatItStartedOn() {
        var root = follow(p -> u -> new double[] {u[0] * u[0] - p}, 1, 1e6, -2);
        assertThat(root.solution()[0]).isCloseTo(-1000, within(1e-7));
        assertThat(root.branchEnd()).isEmpty();
    }

    @Test
    void saysHowFarItGotWhereTheCurveTurnsBack() {
        assertThatThrownBy(() -> follow(p -> u -> new double[] {u[0] * u[0] + p - 1}, 0, 2, 1))
                .isInstanceOfSatisfying(
                        SolveFailure.class,
                        failure -> assertThat(failure.reached().orElseThrow()).isCloseTo(1, within(1e-3)));
    }

    /** The Jacobian is a rotation by p. Its first pivot, cos p, changes sign, though it is never singular. */
    @Test
    void aPivotThatChangesSignIsNoFoldOfANonsymmetricSystem() {
        var root = follow(
                p -> u -> new double[] {
                    Math.cos(p) * u[0] - Math.sin(p) * u[1] - 1, Math.sin(p) * u[0] + Math.cos(p) * u[1] - 1
                },
                0,
                3,
                1,
                1);
        assertThat(root.solution())
                .containsExactly(new double[] {Math.cos(3) + Math.sin(3), Math.cos(3) - Math.sin(3)}, within(1e-9));
        assertThat(root.branchEnd()).isEmpty();
    }

    /** u³ - 2u + 2 has a local minimum above zero near the guess, which traps Newton's method. */
    @Test
    void pseudoTransientContinuationPassesALocalMinimumOfTheResidual() {
        Member cubic = new Member(u -> new double[] {u[0] * u[0] * u[0] - 2 * u[0] + 2});
        double cardano = Math.cbrt(-1 + Math.sqrt(19.0 / 27)) + Math.cbrt(-1 - Math.sqrt(19.0 / 27));
        assertThat(PseudoTransient.settle(cubic, new double[] {0.9}, new NewtonLog())
                        .orElseThrow()[0])
                .isCloseTo(cardano, within(1e-2));
    }
}
