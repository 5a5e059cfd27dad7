package io.twopoint.web.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LingerTest {
    @Test
    void watchesUntilTheRequestComes() {
        AtomicInteger looks = new AtomicInteger();

        assertThat(new Linger(Duration.ofMinutes(1).toNanos()).await(() -> looks.incrementAndGet() == 5))
                .isTrue();
        assertThat(looks).hasValue(5);
    }

    @Test
    void triesLessAndLessOftenWhileNothingComes() {
        assertThat(chancesTaken(new Linger(0), 200)).containsExactly(0, 2, 6, 14, 30, 62, 126, 190);
    }

    @Test
    void oneRequestInTimeEndsTheRest() {
        Linger linger = new Linger(0);
        chancesTaken(linger, 126);

        assertThat(linger.await(() -> true)).isTrue();
        assertThat(chancesTaken(linger, 7)).containsExactly(0, 2, 6);
    }

    @Test
    void onlyOneWatchesAtATime() {
        Linger linger = new Linger(0);
        List<Boolean> second = new ArrayList<>();

        linger.await(() -> second.add(linger.await(() -> true)));

        assertThat(second).containsExactly(false);
    }

    /** Which of so many calls look at a connection that stays silent. */
    private static List<Integer> chancesTaken(Linger linger, int calls) {
        List<Integer> taken = new ArrayList<>();
        for (int call = 0; call < calls; call++) {
            int chance = call;
            assertThat(linger.await(() -> !taken.add(chance))).isFalse();
        }
        return taken;
    }
}
