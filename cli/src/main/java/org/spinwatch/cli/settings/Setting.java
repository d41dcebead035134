package org.spinwatch.cli.settings;

/**
 * One value from the environment or the settings file.
 *
 * @param key a flag's name without the dashes, or {@code kafka.} and a Kafka client setting
 * @param origin names the variable, or the file and line, in errors
 */
record Setting(String key, String value, String origin) {
    static final String KAFKA_PREFIX = "kafka.";

    boolean forKafkaClients() {
        return key.startsWith(KAFKA_PREFIX);
    }

    /** A setting that cannot be used. The message starts with its origin. */
    static final class Mistake extends RuntimeException {
        private static final long serialVersionUID = 1;

        Mistake(String origin, String cause) {
            super(origin + ": " + cause);
        }
    }
}
