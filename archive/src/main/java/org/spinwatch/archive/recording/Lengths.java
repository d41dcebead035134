package org.spinwatch.archive.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.core.model.Ids;

/**
 * How long files are, which only decoding tells. It remembers that in a file, so that a logger's folder is not decoded
 * again at every call. Which time has been added is the log's to say, so losing the file costs only time.
 */
final class Lengths implements StartTimes.Ruler {
    /** The full stop shows that a line was written whole. */
    private static final Pattern LINE = Pattern.compile("(\\S+) (\\d{1,15})\\.");

    private final Path file;
    private final int rate;
    private final Map<String, Duration> known = new HashMap<>();

    Lengths(Path file, int rate) {
        this.file = file;
        this.rate = rate;
        try {
            for (String line : Files.readAllLines(file, ISO_8859_1)) {
                Matcher parts = LINE.matcher(line);
                if (parts.matches()) {
                    known.put(parts.group(1), Duration.ofMillis(Long.parseLong(parts.group(2))));
                }
            }
        } catch (NoSuchFileException e) {
            LoggerFactory.getLogger(Lengths.class).debug("No lengths are known yet");
        } catch (IOException e) {
            LoggerFactory.getLogger(Lengths.class).warn("Cannot read {}: {}", file, e.toString());
        }
    }

    Optional<Duration> known(Recording recording) {
        return Optional.ofNullable(known.get(key(recording)));
    }

    @Override
    public Duration about(Recording recording) throws IOException {
        Optional<Duration> exact = known(recording);
        if (exact.isPresent()) {
            return exact.get();
        }
        try (AudioFile audio = AudioFile.open(recording.file())) {
            return Duration.ofMillis(Math.round(audio.seconds().orElse(0) * 1000));
        }
    }

    @Override
    public Duration exactly(Recording recording) throws IOException {
        Optional<Duration> exact = known(recording);
        if (exact.isPresent()) {
            return exact.get();
        }
        try (AudioFile audio = AudioFile.open(recording.file())) {
            return note(recording, audio.decode(rate, (samples, offset, length) -> {}));
        }
    }

    Duration note(Recording recording, long samples) {
        Duration length = Duration.ofMillis(samples * 1000 / rate);
        if (!length.equals(known.put(key(recording), length))) {
            try {
                Files.writeString(
                        file,
                        key(recording) + " " + length.toMillis() + ".\n",
                        StandardOpenOption.CREATE,
                        StandardOpenOption.APPEND);
            } catch (IOException e) {
                LoggerFactory.getLogger(Lengths.class).warn("Cannot write {}: {}", file, e.toString());
            }
        }
        return length;
    }

    private static String key(Recording recording) {
        return Ids.of(recording.file(), recording.bytes(), recording.modified());
    }
}
