package org.spinwatch.reports.verify.campaign;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.TopicTable;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.reports.verify.bookings.Bookings;

/** The campaigns in a cluster. Holds no connection. */
public final class Campaigns {
    private static final int MAX_CAMPAIGNS = 1000;
    private static final int MAX_NAME = 200;
    /** What the topic takes, less a record's own bytes. */
    private static final int MAX_BYTES = 15 << 20;

    private final Cluster cluster;
    private final TopicTable<Campaign> table;

    public Campaigns(Cluster cluster) {
        this.cluster = cluster;
        table = new TopicTable<>(cluster, Topics.CAMPAIGNS, Campaign::decode);
    }

    /** Every readable campaign, by id. Each is unpacked when the stream comes to it. */
    public Stream<Campaign> all() {
        return table.values();
    }

    public Optional<Campaign> find(String id) {
        return table.find(id);
    }

    /** Stores bookings, whole or not at all, in place of any with the same id. */
    public Campaign put(String id, @Nullable String name, Bookings bookings) {
        Campaign.checkId(id);
        if (name != null && name.length() > MAX_NAME) {
            throw new UserException("a campaign's name takes at most " + MAX_NAME + " characters");
        }
        Campaign campaign = new Campaign(
                id, Instant.now().truncatedTo(ChronoUnit.MILLIS), bookings.named(requireNonNullElse(name, id)));
        byte[] bytes = campaign.encode();
        if (bytes.length > MAX_BYTES) {
            throw new UserException(
                    "a campaign takes at most " + (MAX_BYTES >> 20) + " MB when packed; split its bookings");
        }
        Set<String> ids = table.keys();
        if (ids.size() >= MAX_CAMPAIGNS && !ids.contains(id)) {
            throw new UserException("the limit is " + MAX_CAMPAIGNS + " campaigns; remove one that is over");
        }
        Producer<String, byte[]> producer =
                cluster.producer("campaign", Map.of("max.request.size", MAX_BYTES + (1 << 20)));
        try {
            cluster.await(producer.send(new ProducerRecord<>(Topics.CAMPAIGNS, id, bytes)));
        } finally {
            producer.close(Duration.ZERO);
        }
        return campaign;
    }

    /** Says whether there was one. */
    public boolean remove(String id) {
        return table.remove(id);
    }
}
