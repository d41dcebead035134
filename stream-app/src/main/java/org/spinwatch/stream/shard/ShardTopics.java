package org.spinwatch.stream.shard;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.index.Shard;

/**
 * Into how many shards a cluster's catalogue is split. The shards' own topics are the record of that, and there are none
 * with one matcher. Any count may take over while no process with another is alive.
 */
public final class ShardTopics {
    private static final String PREFIX = "spinwatch.shard";
    private static final String HEARD = ".heard";
    private static final Pattern NAME = Pattern.compile("spinwatch\\.shard-(\\d\\d?)-of-(\\d\\d?)([.-].+)?");

    /** Longer than a killed process stays in its groups. */
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private static final long RETRY_MILLIS = 500;

    private final Cluster cluster;
    private final Admin admin;

    public ShardTopics(Cluster cluster, Admin admin) {
        this.cluster = cluster;
        this.admin = admin;
    }

    public static List<Shard> shards(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> new Shard(number, count))
                .toList();
    }

    /** The application of a shard's scouts. */
    public static String group(Shard shard) {
        return PREFIX + shard.suffix();
    }

    /** The group of a shard's processes, which they are in from their start. */
    static String roll(Shard shard) {
        return group(shard) + ".roll";
    }

    /** The topic of what a shard has {@link ShardResult}. */
    public static String topic(Shard shard) {
        return group(shard) + HEARD;
    }

    /** The count of shards: one number, but for the moment of a change. */
    public Set<Integer> counts() {
        Set<Integer> counts = topics().stream()
                .filter(topic -> topic.endsWith(HEARD))
                .flatMap(topic -> countIn(topic).stream())
                .collect(toSet());
        return counts.isEmpty() ? Set.of(1) : counts;
    }

    /**
     * Makes the count that of a shard, and removes what other counts have left.
     *
     * @throws UserException if processes with another count are alive
     */
    public void adopt(Shard shard, int partitions, short replicas) throws InterruptedException {
        if (!counts().equals(Set.of(shard.count()))) {
            long began = System.nanoTime();
            for (Optional<Integer> rival = rival(shard.count()); rival.isPresent(); rival = rival(shard.count())) {
                if (System.nanoTime() - began > PATIENCE.toNanos()) {
                    throw disagreement(shard, rival.get());
                }
                Thread.sleep(RETRY_MILLIS);
            }
            // In this order, so that a crash leaves the sign that there is more to remove, and no offsets without
            // topics.
            ignoring(
                    GroupIdNotFoundException.class,
                    admin.deleteConsumerGroups(foreign(groups(), shard.count())).all());
            List<String> topics = foreign(topics(), shard.count());
            for (boolean heard : new boolean[] {false, true}) {
                List<String> some = topics.stream()
                        .filter(topic -> topic.endsWith(HEARD) == heard)
                        .toList();
                ignoring(
                        UnknownTopicOrPartitionException.class,
                        admin.deleteTopics(some).all());
            }
        }
        if (!shard.isWhole()) {
            Map<String, String> keeping = Map.of(
                    "cleanup.policy", "delete",
                    "retention.ms", "-1",
                    "retention.bytes", "-1",
                    "segment.bytes", Integer.toString(8 << 20),
                    "min.insync.replicas", Integer.toString(Cluster.inSyncReplicas(replicas)));
            List<NewTopic> topics = shards(shard.count()).stream()
                    .map(each -> new NewTopic(topic(each), partitions, replicas).configs(keeping))
                    .toList();
            admin.createTopics(topics).values().values().forEach(made -> ignoring(TopicExistsException.class, made));
        }
    }

    public static UserException disagreement(Shard shard, int count) {
        return new UserException("this matcher has " + (shard.isWhole() ? "no --shard" : "--shard " + shard)
                + ", but the cluster's other matchers "
                + (count == 1 ? "hold the whole catalogue" : "split the catalogue into " + count + " shards")
                + ". " + (count == 1 ? "Leave --shard out" : "Give it --shard K/" + count)
                + ", or stop all of them first to change the number of shards");
    }

    Collection<MemberDescription> members(String group) {
        try {
            return cluster.await(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
                    .flatMap(about -> about.members().stream())
                    .toList();
        } catch (UserException e) {
            if (e.getCause() instanceof GroupIdNotFoundException) {
                return List.of();
            }
            throw e;
        }
    }

    /** The count of a live process that has another. A judge's name in its group has its shard's suffix. */
    private Optional<Integer> rival(int count) {
        for (String group : foreign(groups(), count)) {
            if (!members(group).isEmpty()) {
                return countIn(group);
            }
        }
        boolean whole = count > 1
                && members(Groups.MATCHER).stream()
                        .anyMatch(member -> !member.groupInstanceId().orElse("").contains("-of-"));
        return whole ? Optional.of(1) : Optional.empty();
    }

    private static List<String> foreign(Collection<String> names, int count) {
        return names.stream()
                .filter(name -> countIn(name).orElse(count) != count)
                .toList();
    }

    private static Optional<Integer> countIn(String name) {
        Matcher parts = NAME.matcher(name);
        return parts.matches() ? Optional.of(Integer.parseInt(parts.group(2))) : Optional.empty();
    }

    private Set<String> topics() {
        return cluster.await(admin.listTopics().names());
    }

    private List<String> groups() {
        return cluster.await(admin.listGroups().valid()).stream()
                .map(GroupListing::groupId)
                .toList();
    }

    /** Another process may be making the same change. */
    private void ignoring(Class<? extends Exception> harmless, Future<?> request) {
        try {
            cluster.await(request);
        } catch (UserException e) {
            if (!harmless.isInstance(e.getCause())) {
                throw e;
            }
        }
    }
}
