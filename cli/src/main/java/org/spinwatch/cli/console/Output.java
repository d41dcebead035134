package org.spinwatch.cli.console;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;

/** Sends a command's result to a file or to stdout. */
public final class Output {
    /** Writes the result, and leaves the stream open. */
    @FunctionalInterface
    public interface Content {
        void write(OutputStream out) throws IOException;
    }

    private Output() {}

    /** The format that a file's name ends in, or else the usual one. */
    public static <F extends Enum<F>> F formatOf(@Nullable Path file, F usual) {
        String name = String.valueOf(file).toUpperCase(Locale.ROOT);
        return Stream.of(usual.getDeclaringClass().getEnumConstants())
                .filter(format -> name.endsWith("." + format.name()))
                .findAny()
                .orElse(usual);
    }

    /** Takes null for stdout. A file appears whole or not at all, so that a failure leaves an earlier one as it was. */
    public static void write(@Nullable Path file, Content content) {
        try {
            if (file == null) {
                content.write(System.out);
                if (System.out.checkError()) {
                    throw new UserException("the output could not be written in full");
                }
            } else if (Files.isSymbolicLink(file) || (Files.exists(file) && !Files.isRegularFile(file))) {
                fill(file, content);
            } else {
                replace(file, content);
            }
        } catch (NoSuchFileException | AccessDeniedException e) {
            throw new UserException("cannot write " + file + ": its folder is missing or not writable", e);
        } catch (IOException e) {
            throw new UserException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        Path partial = file.resolveSibling(
                file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
        try {
            fill(partial, content);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static void fill(Path file, Content content) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            content.write(out);
        }
    }
}
