package org.spinwatch.archive.rescan;

import org.jspecify.annotations.Nullable;

/**
 * How the latest re-scan is going. The state is {@code idle}, {@code running}, {@code done} or {@code failed}. One that was stopped counts as failed,
 * so that a client which waits for either end stops waiting.
 */
public record RescanStatus(
        String state,
        double progress,
        @Nullable Rescanned result,
        @Nullable String error,
        @Nullable Long secondsLeft,
        boolean yielding,
        boolean stopped,
        boolean resumable) {
    static RescanStatus running(double share, RescanJob.@Nullable Pace pace) {
        Long left = pace == null ? null : pace.secondsLeft();
        return new RescanStatus("running", share, null, null, left, pace != null && pace.yielding(), false, false);
    }

    static RescanStatus ended(String state, @Nullable Rescanned result, @Nullable String error) {
        return new RescanStatus(state, result == null ? 0 : 1, result, error, null, false, false, false);
    }

    static RescanStatus of(RescanJob job) {
        RescanJob.Done done = job.done();
        return switch (job.state()) {
            case RUNNING -> running(done.share(), job.pace());
            case STOPPED -> new RescanStatus("failed", done.share(), null, "it was stopped", null, false, true, true);
            case FAILED -> new RescanStatus("failed", done.share(), null, job.error(), null, false, false, true);
            case DONE ->
                ended(
                        "done",
                        new Rescanned(
                                (double) Math.round(done.seconds()), done.added(), done.known(), done.warningsInFull()),
                        null);
        };
    }
}
