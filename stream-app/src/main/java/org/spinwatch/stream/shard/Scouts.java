package org.spinwatch.stream.shard;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.index.Shard;
import org.spinwatch.stream.queue.GroupProgress;
import org.spinwatch.stream.queue.LookBack;
import org.spinwatch.stream.queue.MatcherBacklog;

/** Looks after a shard's scouts in Kafka: where they begin, how far they are, and how long their words are kept. */
public final class Scouts {
    /** The mending of a power cut may send the judge back this far. */
    private static final Duration SPARE = Duration.ofMinutes(5);

    /** All that was heard before {@code heard} is about audio before {@code audio}. */
    private record Mark(Map<Integer, Long> heard, Map<Integer, Long> audio) {}

    private final Cluster cluster;
    private final Admin admin;
    private final GroupProgress progress;
    private final Shard shard;
    private final MatcherBacklog backlog;
    private Mark mark = new Mark(Map.of(), Map.of());
    private long unsettledNanos = System.nanoTime() - SPARE.toNanos();

    public Scouts(Cluster cluster, Admin admin, GroupProgress progress, Shard shard, Set<String> removed) {
        backlog = new MatcherBacklog(removed);
        this.cluster = cluster;
        this.admin = admin;
        this.progress = progress;
        this.shard = shard;
    }

    public MatcherBacklog backlog() {
        return backlog;
    }

    /** Has new scouts begin a little before the judge's place, so that they hear the start of what is on air there. */
    public void place() {
        String group = ShardTopics.group(shard);
        if (!progress.committed(group).isEmpty()) {
            return;
        }
        Map<TopicPartition, OffsetAndMetadata> starts =
                LookBack.starts(cluster, progress.committed(Groups.MATCHER)).entrySet().stream()
                        .collect(toMap(Map.Entry::getKey, start -> new OffsetAndMetadata(start.getValue())));
        try {
            if (!starts.isEmpty()) {
                cluster.await(admin.alterConsumerGroupOffsets(group, starts).all());
            }
        } catch (UserException e) {
            // It is refused once another process of the shard has done the same and started.
            if (progress.committed(group).isEmpty()) {
                throw e;
            }
        }
    }

    /** Takes a reading of the audio's ends and of the judge's offsets, and deletes what the judge has long had. */
    public void update(long millis, Map<Integer, Long> ends, Map<Integer, Long> judged) {
        backlog.update(millis, ends, progress.done(ShardTopics.group(shard)));
        if (GroupProgress.behind(mark.audio(), judged) > 0) {
            unsettledNanos = System.nanoTime();
        } else if (System.nanoTime() - unsettledNanos >= SPARE.toNanos()) {
            String topic = ShardTopics.topic(shard);
            cluster.await(admin.deleteRecords(mark.heard().entrySet().stream()
                            .collect(toMap(
                                    end -> new TopicPartition(topic, end.getKey()),
                                    end -> RecordsToDelete.beforeOffset(end.getValue()))))
                    .all());
            mark = new Mark(progress.ends(topic), progress.ends(Topics.AUDIO));
            unsettledNanos = System.nanoTime();
        }
    }
}
