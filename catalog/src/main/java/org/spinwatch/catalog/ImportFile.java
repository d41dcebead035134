package org.spinwatch.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Track;
import org.spinwatch.events.UserException;
import org.spinwatch.events.catalog.CatalogEntry.Source;

/** A file to import, with what the user says of it. */
final class ImportFile {
    /** No id and no metadata. */
    static final Track UNDESCRIBED = Track.bare("", 0);

    private final Path path;
    private final String name;
    private final boolean uploaded;
    private final Track given;
    private @Nullable Source source;

    private ImportFile(Path path, String name, boolean uploaded, Track given) {
        this.path = path;
        this.name = name;
        this.uploaded = uploaded;
        this.given = given;
    }

    static ImportFile at(Path canonical, Track given) {
        return new ImportFile(canonical, canonical.toString(), false, given);
    }

    static ImportFile upload(Path copy, String name, Track given) {
        return new ImportFile(copy, name, true, given);
    }

    Path path() {
        return path;
    }

    /** What the catalogue records as its {@link Source#path()}. */
    String name() {
        return name;
    }

    /** Whether its name says nothing of where it came from. */
    boolean uploaded() {
        return uploaded;
    }

    /** The id, which may be empty, and metadata that take precedence over its tags. */
    Track given() {
        return given;
    }

    /** Its source record. The file is not read if its path, size and time are those of {@code known}. */
    synchronized Source source(@Nullable Source known) {
        if (source == null) {
            try {
                BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
                if (!file.isRegularFile()) {
                    throw new UserException("it is not a regular file");
                }
                long modified = file.lastModifiedTime().toMillis();
                source = !uploaded
                                && known != null
                                && known.equals(new Source(name, file.size(), modified, known.sha256()))
                        ? known
                        : new Source(name, file.size(), modified, sha256());
            } catch (NoSuchFileException e) {
                throw new UserException("there is no such file");
            } catch (AccessDeniedException e) {
                throw new UserException("permission to read it is denied");
            } catch (IOException e) {
                throw new UserException("it cannot be read (" + e.getMessage() + ")");
            }
        }
        return source;
    }

    private String sha256() throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
