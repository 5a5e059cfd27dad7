package io.twopoint.web.guard.admission;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A job of three arrays, which take 24 bytes a node, beside a margin of 160 million bytes. */
class MeshCostTest {
    private static MeshCost cost(int n) {
        return new MeshCost("/n", n, m -> 24L * m, 160_000_000);
    }

    @Test
    void onlyArraysThatAreLargeBesideTheMarginCostMore() {
        assertThat(cost(10_000_000).fragmentationBytes()).isZero();
        assertThat(cost(15_000_000).fragmentationBytes()).isEqualTo(80_000_000);
    }

    /** Nine tenths of the room are 630 million bytes, and 24 n + (16 n - 160 million) reaches that at 19.75 million. */
    @Test
    void theNamedNLeavesRoomForTheGaps() {
        MeshCost cost = cost(50_000_000);

        assertThat(cost.largestFitting(24L * 50_000_000 + cost.fragmentationBytes(), 700_000_000))
                .isEqualTo(19_700_000);
    }
}
