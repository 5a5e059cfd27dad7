package io.twopoint.core;

import java.util.concurrent.ForkJoinTask;

/** Runs the two halves of a job. The halves are the same on one core or two, so results never depend on which. */
public final class BothCores {
    /** Below this many rows, waking a thread costs more than it saves. */
    public static final int WORTHWHILE = 30_000;

    private BothCores() {}

    /** If both halves throw, the first half's exception wins. Neither is still running on return. */
    public static void run(boolean together, Runnable first, Runnable second) {
        if (!together) {
            first.run();
            second.run();
            return;
        }
        ForkJoinTask<?> task = ForkJoinTask.adapt(second).fork();
        try {
            first.run();
        } finally {
            task.quietlyJoin();
        }
        task.join();
    }
}
