package org.spinwatch.core.time;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The time from {@code start} up to {@code end}. Lists that this class returns are in order and do not overlap. */
public record Span(Instant start, Instant end) {
    /** The spans' length in all. */
    public static double seconds(List<Span> spans) {
        return spans.stream()
                        .mapToLong(
                                span -> Duration.between(span.start, span.end).toMillis())
                        .sum()
                / 1000.0;
    }

    /** What is left of this span without the others, which may overlap and be in any order. */
    public List<Span> without(List<Span> others) {
        List<Span> left = new ArrayList<>();
        Instant from = start;
        for (Span other :
                others.stream().sorted(Comparator.comparing(Span::start)).toList()) {
            if (other.start.isBefore(other.end) && other.start.isBefore(end) && other.end.isAfter(from)) {
                if (other.start.isAfter(from)) {
                    left.add(new Span(from, other.start));
                }
                from = other.end;
            }
        }
        if (from.isBefore(end)) {
            left.add(new Span(from, end));
        }
        return left;
    }

    /** The parts of this span that the others cover. */
    public List<Span> within(List<Span> others) {
        return without(without(others));
    }
}
