package org.spinwatch.broker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;

/**
 * Where a data folder and its cluster are, as every command is told.
 *
 * @param data the data folder, which may not exist yet
 * @param kafka the brokers as {@code HOST:PORT,...}, or null for the embedded one
 * @param kafkaSettings for every Kafka client
 * @param partitions of the topics that spread work, when they are made
 * @param brokerPort where the embedded broker listens, or 0 to let it choose
 */
public record ClusterSettings(
        Path data, @Nullable String kafka, Map<String, String> kafkaSettings, int partitions, int brokerPort) {
    public static final int DEFAULT_PARTITIONS = 8;

    /** The defaults, with the embedded broker in {@code data}. */
    public static ClusterSettings in(Path data) {
        return new ClusterSettings(data, null, Map.of(), DEFAULT_PARTITIONS, 0);
    }

    /** Where the embedded broker keeps its topics. */
    public Path brokerLog() {
        return data.resolve("kafka");
    }

    public Path logs() {
        return data.resolve("logs");
    }

    /** Makes the data folder if it is missing. Only its owner may enter, since it holds passwords and secrets. */
    public Path createData() {
        try {
            if (!Files.isDirectory(data)) {
                Files.createDirectories(data);
                if (data.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("rwx------"));
                }
            }
        } catch (IOException e) {
            throw new UserException(
                    "cannot make the data folder " + data + ": "
                            + (Files.exists(data)
                                    ? "it is a file"
                                    : "a file is in the way, or its parent is not writable"),
                    e);
        }
        if (!Files.isWritable(data)) {
            throw new UserException("cannot write in the data folder " + data);
        }
        return data;
    }

    @Override
    public String toString() {
        return "ClusterSettings[data=" + data + ", kafka=" + kafka + ", kafkaSettings=" + kafkaSettings.keySet() + "]";
    }
}
