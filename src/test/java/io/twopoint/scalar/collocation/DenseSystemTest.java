package io.twopoint.scalar.collocation;

import static io.twopoint.scalar.collocation.DenseSystem.SIZE;
import static io.twopoint.scalar.collocation.DenseSystem.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseSystemTest {
    /** Each equation has one large entry, in a column drawn at random, so most pivots need an exchange of rows. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1, 1e200})
    void findsTheUnknownsThatTheRightSidesWereMadeFrom(double scale) {
        SplittableRandom random = new SplittableRandom(7);
        for (int draw = 0; draw < 200; draw++) {
            int[] large = random.ints(0, SIZE).distinct().limit(SIZE).toArray();
            double[] unknowns = random.doubles(SIZE * WIDTH, -1, 1).toArray();
            DenseSystem system = new DenseSystem();
            for (int point = 0; point < SIZE; point++) {
                int row = DenseSystem.equation(point);
                for (int k = 0; k < SIZE; k++) {
                    double entry = scale * (k == large[point] ? 15 : random.nextInt(-1, 2));
                    system.entries[row + k] = entry;
                    for (int side = SIZE; side < WIDTH; side++) {
                        system.entries[row + side] += entry * unknowns[k * WIDTH + side];
                    }
                }
            }

            system.solve();

            for (int k = 0; k < SIZE; k++) {
                for (int side = SIZE; side < WIDTH; side++) {
                    assertThat(system.unknown(k, side)).isCloseTo(unknowns[k * WIDTH + side], within(1e-14));
                }
            }
        }
    }
}
