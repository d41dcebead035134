package org.spinwatch.cli.settings;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** Tells Kafka's client settings from misspellings, which the clients themselves would pass over in silence. */
final class KafkaSettings {
    /** Plug-ins define their own keys under these. */
    private static final List<String> OPEN_PREFIXES = List.of("sasl.", "ssl.", "config.providers");

    /** Changing these would lose or double plays, or mix up the roles' groups. */
    private static final Set<String> RESERVED = Set.of(
            "acks",
            "application.id",
            "auto.offset.reset",
            "bootstrap.servers",
            "enable.auto.commit",
            "enable.idempotence",
            "group.id",
            "group.instance.id",
            "isolation.level",
            "processing.guarantee",
            "state.dir",
            "transactional.id");

    private KafkaSettings() {}

    static void check(String key, String value, String origin) {
        if (RESERVED.contains(key)) {
            throw new Setting.Mistake(origin, "Spinwatch sets Kafka's '" + key + "' itself");
        }
        if (key.equals("replication.factor") && !value.matches("[1-9]")) {
            throw new Setting.Mistake(origin, "replication.factor must be 1 to 9, not '" + value + "'");
        }
        if (OPEN_PREFIXES.stream().noneMatch(key::startsWith)
                && Stream.of(
                                AdminClientConfig.configDef(),
                                ProducerConfig.configDef(),
                                ConsumerConfig.configDef(),
                                StreamsConfig.configDef())
                        .noneMatch(client -> client.names().contains(key))) {
            throw new Setting.Mistake(origin, "unknown Kafka client setting '" + key + "'");
        }
    }
}
