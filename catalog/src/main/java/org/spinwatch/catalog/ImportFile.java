package org.spinwatch.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.catalog.CatalogEntry.Source;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.UserException;

/**
 * A file to import, or a track within one, with what the user says of it. What is in a zip or an album is named as if
 * that were a folder.
 */
final class ImportFile {
    /** No id and no metadata. */
    static final Track UNDESCRIBED = Track.bare("", 0);

    private final Path path;
    private final String name;
    private final String below;
    private final boolean uploaded;
    private Track given = UNDESCRIBED;
    private Map<String, String> cued = Map.of();
    private Album.@Nullable Part part;
    private @Nullable ImportFile zip;
    private @Nullable Source source;

    private ImportFile(Path path, String name, String below, boolean uploaded) {
        this.path = path;
        this.name = name;
        this.below = below;
        this.uploaded = uploaded;
    }

    /** A file on this machine, found at {@code below} in a folder that the user named. */
    static ImportFile at(Path canonical, Path below) {
        return new ImportFile(canonical, canonical.toString(), below.toString(), false);
    }

    static ImportFile upload(Path copy, String name) {
        return new ImportFile(copy, name, name, true);
    }

    /** A file in this zip, unpacked to {@code copy}. */
    ImportFile entry(Path copy, String entryName) {
        ImportFile file = new ImportFile(copy, name + "/" + entryName, entryName, uploaded);
        file.zip = this;
        return file;
    }

    /** A track of this album. */
    ImportFile part(Album.Part track) {
        String own = String.format(
                Locale.ROOT, "/%s-%02d.%s", AudioFiles.stem(name), track.cue().number(), AudioFiles.extension(name));
        ImportFile file = new ImportFile(path, name + own, below + own, uploaded);
        file.cued = track.cue().fields();
        file.part = track;
        return file;
    }

    /** This file with what a cue sheet says of it. */
    ImportFile cued(Map<String, String> fields) {
        ImportFile file = given(given);
        file.cued = fields;
        return file;
    }

    /** This file with what the user says of it. */
    ImportFile given(Track track) {
        ImportFile file = new ImportFile(path, name, below, uploaded);
        file.given = track;
        file.cued = cued;
        file.part = part;
        file.zip = zip;
        return file;
    }

    /** Where its bytes are. */
    Path path() {
        return path;
    }

    /** What the catalogue records as its {@link Source#path()}. */
    String name() {
        return name;
    }

    /** Its name without the last part. */
    String folder() {
        return name.substring(0, Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    /** The end of its name, from the folder or the zip that the user named. */
    String below() {
        return below;
    }

    /** A message that names its path, with its name there instead. */
    String withName(String message) {
        return message.replace(path.toString(), name);
    }

    /** Whether its name says nothing of where it came from. */
    boolean uploaded() {
        return uploaded;
    }

    /** The id, which may be empty, and metadata that take precedence over its tags. */
    Track given() {
        return given;
    }

    /** The fields that a cue sheet gives, by name. */
    Map<String, String> cued() {
        return cued;
    }

    Album.@Nullable Part part() {
        return part;
    }

    /** The album or the zip that it is in. */
    @Nullable
    ImportFile container() {
        return part == null ? zip : part.album().file();
    }

    /** Its source record. A file is not read if its path, size and time are those of {@code known}. */
    synchronized Source source(@Nullable Source known) {
        if (source == null) {
            try {
                source = part == null ? fileSource(known) : partSource(part);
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

    private Source fileSource(@Nullable Source known) throws IOException {
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
        if (!file.isRegularFile()) {
            throw new UserException("it is not a regular file");
        }
        long modified = (zip == null ? file.lastModifiedTime() : Files.getLastModifiedTime(zip.path)).toMillis();
        if (!uploaded && known != null && known.equals(new Source(name, file.size(), modified, known.sha256()))) {
            return known;
        }
        MessageDigest digest = sha256();
        try (InputStream in = Files.newInputStream(path)) {
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        }
        return new Source(name, file.size(), modified, HexFormat.of().formatHex(digest.digest()));
    }

    private Source partSource(Album.Part track) {
        Source whole = track.album().file().source(null);
        byte[] hash = sha256().digest((whole.sha256() + track.description()).getBytes(UTF_8));
        return new Source(
                name, whole.bytes(), whole.modifiedMillis(), HexFormat.of().formatHex(hash));
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
