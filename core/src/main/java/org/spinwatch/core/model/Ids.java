package org.spinwatch.core.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;
import java.util.stream.Collectors;

/** Ids that follow from what they name, so that work done twice gives the same id. */
public final class Ids {
    private Ids() {}

    /** A name-based UUID of the parts' text. */
    public static String of(Object... parts) {
        String name = Arrays.stream(parts).map(String::valueOf).collect(Collectors.joining("\0"));
        return UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString();
    }

    /** A random id that is made once and kept in {@code folder}, so that a process is the same one at every start. */
    public static String keptIn(Path folder) {
        try {
            Path file = Files.createDirectories(folder).resolve("instance");
            // A power cut can leave a new file empty, or full of zeros.
            if (!Files.exists(file) || Files.readString(file).trim().isEmpty()) {
                Files.writeString(file, UUID.randomUUID().toString());
            }
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
