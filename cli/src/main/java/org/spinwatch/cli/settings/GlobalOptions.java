package org.spinwatch.cli.settings;

import static picocli.CommandLine.ScopeType.INHERIT;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spinwatch.broker.ClusterSettings;
import picocli.CommandLine.Option;

/** The flags that every command takes, before or after its name. */
public final class GlobalOptions {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            scope = INHERIT,
            converter = SettingValues.UserPath.class,
            description = "The data folder (default: ~/.local/share/spinwatch).")
    @Nullable
    Path data;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = INHERIT,
            converter = SettingValues.UserPath.class,
            description = "The settings file (default: spinwatch.conf in the data folder).")
    @Nullable
    Path config;

    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            scope = INHERIT,
            converter = SettingValues.Brokers.class,
            description = "Use these Kafka brokers, separated by commas, instead of the embedded one.")
    @Nullable
    String kafka;

    @Option(
            names = "--kafka-setting",
            paramLabel = "KEY=VALUE",
            scope = INHERIT,
            description = "A setting for every Kafka client, such as security.protocol=SSL. Repeatable.")
    void addKafkaSettings(Map<String, String> given) {
        // A field would lose those given before the command's name to those given after it.
        kafkaSettings.putAll(given);
    }

    @Option(
            names = "--partitions",
            paramLabel = "N",
            scope = INHERIT,
            hidden = true,
            converter = SettingValues.Partitions.class)
    @Nullable
    Integer partitions;

    @Option(
            names = "--broker-port",
            paramLabel = "N",
            scope = INHERIT,
            hidden = true,
            converter = SettingValues.Port.class)
    @Nullable
    Integer brokerPort;

    @Option(names = "--verbose", scope = INHERIT, description = "Copy the log to stderr.")
    boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = INHERIT,
            description = "Show this help.")
    boolean help;

    private final Map<String, String> kafkaSettings = new HashMap<>();
    Path defaultData = Path.of("");

    public ClusterSettings settings() {
        return new ClusterSettings(
                (data == null ? defaultData : data).toAbsolutePath(),
                kafka,
                Map.copyOf(kafkaSettings),
                partitions == null ? ClusterSettings.DEFAULT_PARTITIONS : partitions,
                brokerPort == null ? 0 : brokerPort);
    }

    public boolean verbose() {
        return verbose;
    }
}
