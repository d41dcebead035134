package org.spinwatch.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.spinwatch.codec.AudioException;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Mp3Scheme;
import org.spinwatch.fingerprint.PlayReport;
import org.spinwatch.fingerprint.UnusableAudioException;

/** Hands files, undecoded, to a scheme that reads MP3 itself. */
public final class Mp3Files {
    private Mp3Files() {}

    public static Fingerprint fingerprint(Mp3Scheme scheme, Path file) throws AudioException {
        try (InputStream in = Files.newInputStream(file)) {
            return scheme.fingerprint(in);
        } catch (IOException | UnusableAudioException e) {
            throw explain(e);
        }
    }

    public static void scan(Mp3Scheme scheme, Path file, Index index, Consumer<PlayReport> listener)
            throws AudioException {
        // A file that is missing, empty or not audio is refused in the same words under every scheme.
        AudioFile.open(file).close();
        try (InputStream in = Files.newInputStream(file)) {
            scheme.scan(in, index, listener);
        } catch (IOException | UnusableAudioException e) {
            throw explain(e);
        }
    }

    private static AudioException explain(Exception e) {
        String cause = String.valueOf(e.getMessage());
        return new AudioException(e instanceof IOException ? "it cannot be read (" + cause + ")" : cause, e);
    }
}
