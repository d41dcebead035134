package org.spinwatch.verify.chart;

import java.util.List;
import org.spinwatch.events.Track;
import org.spinwatch.verify.Air;
import org.spinwatch.verify.Gaps;
import org.spinwatch.verify.Interval;

/** The plays that a chart is made of: ended, not rejected, and of the stations and tracks that were asked for. */
public interface Spins {
    /** Takes a play's start, its station's place in {@link #stations()}, and a number for its track, from 0. */
    @FunctionalInterface
    interface Visitor {
        void play(long start, int station, int track);
    }

    List<Air.Source> stations();

    /** Visits the plays that start in an interval, in order of time. */
    void scan(Interval time, Visitor visitor);

    /** The track with a number that {@link #scan} has given. */
    Track track(int number);

    /** As {@link Air#gaps}. */
    Gaps gaps(String station, Interval time);
}
