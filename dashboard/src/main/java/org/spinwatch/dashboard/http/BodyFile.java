package org.spinwatch.dashboard.http;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.IOUtils;

/** A request's body in a temporary file, which closing deletes. */
record BodyFile(Path path) implements AutoCloseable {
    /** Refuses a form, and more than {@code maxBytes} with the message {@code tooLarge}. */
    static BodyFile receive(Request request, Path folder, long maxBytes, String tooLarge) throws IOException {
        if (request.context().isMultipart()) {
            throw new Problem(415, "send the file itself as the body, not a form");
        }
        if (request.context().req().getContentLengthLong() > maxBytes) {
            throw new Problem(413, tooLarge);
        }
        BodyFile file = new BodyFile(Files.createTempFile(Files.createDirectories(folder), "upload", ""));
        try (OutputStream out = Files.newOutputStream(file.path)) {
            if (IOUtils.copyLarge(request.context().bodyInputStream(), out, 0, maxBytes + 1) > maxBytes) {
                throw new Problem(413, tooLarge);
            }
            return file;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Messages about the file, with the sender's name for it in place of its path. */
    List<String> named(String name, List<String> messages) {
        return messages.stream()
                .map(text -> text.replace(path.toString(), name))
                .toList();
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
    }
}
