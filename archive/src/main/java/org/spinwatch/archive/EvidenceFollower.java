package org.spinwatch.archive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.archive.store.QueuedAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.RangeReader;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.time.Stretch;

/** Keeps the evidence of each play in the log, once the audio in it and just after it has been compressed. */
final class EvidenceFollower implements AutoCloseable {
    private static final String GROUP = "spinwatch.evidence";
    private static final TopicPartition PLAYS = new TopicPartition(Topics.PLAYS, 0);

    /** A step is short, so that compressing goes on while a long log is gone through. */
    private static final int EVENTS_A_STEP = 1_000;

    /** The plays before an offset, and the ends that the queue had a step after they were written. */
    private record Mark(long plays, Map<TopicPartition, Long> audio) {}

    private final Cluster cluster;
    private final Offsets offsets;
    private final PlayAudio evidence;
    private final RangeReader tail;
    private long written;
    private @Nullable Mark waiting;

    EvidenceFollower(Cluster cluster, KeptAudio kept) {
        this.cluster = cluster;
        offsets = kept.offsets();
        evidence = new PlayAudio(cluster, kept);
        tail = new RangeReader(cluster, Map.of());
    }

    /** Notes how much audio must be compressed before the plays that it saw last time are due. */
    void mark() {
        if (waiting == null) {
            waiting = new Mark(written, offsets.ends(Topics.AUDIO));
            written = offsets.stableEnd(PLAYS);
        }
    }

    /** Keeps the evidence of some plays that are due, and says whether more are. */
    boolean step() {
        Mark mark = waiting;
        if (mark == null || !isCompressed(mark.audio)) {
            return false;
        }
        long from = offsets.committed(GROUP, Topics.PLAYS).getOrDefault(PLAYS, 0L);
        long to = Math.min(mark.plays, from + EVENTS_A_STEP);
        if (from < to) {
            Map<String, List<Stretch>> wanted = new HashMap<>();
            tail.seek(PLAYS, from, to);
            for (var next = tail.next(); next.isPresent(); next = tail.next()) {
                note(next.get(), wanted);
            }
            wanted.forEach(evidence::keep);
            cluster.await(offsets.admin()
                    .alterConsumerGroupOffsets(GROUP, Map.of(PLAYS, new OffsetAndMetadata(to)))
                    .all());
        }
        waiting = to < mark.plays ? mark : null;
        return waiting != null;
    }

    private boolean isCompressed(Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> reached = offsets.starts(Topics.AUDIO);
        offsets.committed(QueuedAudio.ARCHIVER, Topics.AUDIO)
                .forEach((partition, offset) -> reached.merge(partition, offset, Math::max));
        return ends.entrySet().stream().allMatch(end -> reached.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }

    private static void note(ConsumerRecord<String, byte[]> record, Map<String, List<Stretch>> wanted) {
        try {
            Event event = Event.decode(Objects.requireNonNullElse(record.value(), new byte[0]));
            PlayRecord play = event instanceof Event.Played played
                    ? played.play()
                    : event instanceof Event.Extended extended ? extended.play() : null;
            if (play != null && play.end() != null) {
                wanted.computeIfAbsent(play.station(), id -> new ArrayList<>()).add(PlayAudio.of(play));
            }
        } catch (FormatException e) {
            LoggerFactory.getLogger(EvidenceFollower.class).debug("Passing over offset {}", record.offset(), e);
        }
    }

    @Override
    public void close() {
        tail.close();
        evidence.close();
    }
}
