package org.spinwatch.playlog;

import java.util.List;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Gaps;
import org.spinwatch.core.time.Interval;

/** The plays that a chart is made of: ended, not rejected, and of the stations and tracks that were asked for. */
public interface Spins {
    /** Takes a play's start, its station's place in {@link #stations()}, and a number for its track, from 0. */
    @FunctionalInterface
    interface Visitor {
        void play(long start, int station, int track);
    }

    List<AirplayView.Source> stations();

    /** Visits the plays that start in an interval, in order of time. */
    void scan(Interval time, Visitor visitor);

    /** The track with a number that {@link #scan} has given. */
    Track track(int number);

    /** As {@link AirplayView#gaps}. */
    Gaps gaps(String station, Interval time);
}
