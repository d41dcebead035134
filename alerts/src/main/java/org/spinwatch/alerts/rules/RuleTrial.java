package org.spinwatch.alerts.rules;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.runtime.FormatException;

/** Passes the events that were written in the last week through a rule, and counts. */
final class RuleTrial {
    private static final Duration WEEK = Duration.ofDays(7);

    /** Of each topic: a few seconds of reading. */
    private static final long MAX_RECORDS = 300_000;

    private static final List<String> TOPICS = EventType.topics();

    private final Rule rule;
    private final RuleFilter filter;
    private final Set<List<String>> aired = new HashSet<>();
    private final Set<String> cutShort = new HashSet<>();
    private final Instant weekAgo;
    private Instant since;
    private long events;
    private long passed;

    RuleTrial(Rule rule, Map<String, Station> stations, Instant now) {
        this.rule = rule;
        filter = new RuleFilter(rule, stations);
        weekAgo = now.minus(WEEK);
        since = weekAgo;
    }

    Advice.LastWeek run(Cluster cluster) {
        try (Follower follower =
                Follower.start(cluster, "trial", TOPICS, starts(cluster), records -> records.forEach(this::take))) {
            follower.awaitCaughtUp();
        }
        return new Advice.LastWeek(since, events, passed);
    }

    private Map<TopicPartition, Long> starts(Cluster cluster) {
        Map<TopicPartition, Long> starts = new HashMap<>();
        try (Offsets offsets = new Offsets(cluster)) {
            for (String topic : TOPICS) {
                TopicPartition only = new TopicPartition(topic, 0);
                long end = offsets.end(only);
                var first = offsets.since(List.of(only), weekAgo.toEpochMilli()).get(only);
                long week = first == null ? -1 : first.offset();
                // Whether a play is a first one depends on the weeks before.
                long wanted = week < 0 ? end : rule.firstPlay() ? 0 : week;
                starts.put(only, Math.max(wanted, end - MAX_RECORDS));
                if (week >= 0 && week < end - MAX_RECORDS) {
                    cutShort.add(topic);
                }
            }
            return starts;
        }
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        Instant written = Instant.ofEpochMilli(record.timestamp());
        if (cutShort.remove(record.topic()) && written.isAfter(since)) {
            since = written;
        }
        try {
            if (record.value() != null) {
                count(Event.decode(record.value()), !written.isBefore(weekAgo));
            }
        } catch (FormatException e) {
            LoggerFactory.getLogger(RuleTrial.class).debug("Passing over an event", e);
        }
    }

    private void count(Event event, boolean recent) {
        boolean first = false;
        boolean counted = false;
        boolean withheld = false;
        if (event instanceof Event.Played played && played.play().setAside() != null) {
            withheld = !rule.types().contains(EventType.PLAY_REJECTED);
        } else if (event instanceof Event.Played played) {
            boolean ended = played.play().end() != null;
            List<String> airing = List.of(event.station(), played.play().track().id());
            first = ended ? aired.add(airing) : !aired.contains(airing);
            counted = ended && (rule.daily() != null || rule.report() != null) && filter.passes(played.play());
        }
        if (recent) {
            events++;
            passed += counted || (!withheld && filter.passes(event, first)) ? 1 : 0;
        }
    }
}
