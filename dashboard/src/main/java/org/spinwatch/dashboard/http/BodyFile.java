package org.spinwatch.dashboard.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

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
            InputStream body = request.context().bodyInputStream();
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (int read = body.read(buffer); read >= 0; read = body.read(buffer)) {
                size += read;
                if (size > maxBytes) {
                    throw new Problem(413, tooLarge);
                }
                out.write(buffer, 0, read);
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
