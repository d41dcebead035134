package org.spinwatch.archive.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.Trimmer;
import org.spinwatch.archive.rescan.LatePlays;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.codec.AudioException;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.runtime.FileMutex;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.index.IndexStore;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.stream.monitor.MatchCatalog;

/** Adds some recordings of one station, once. Only time that was neither monitored nor added before counts. */
public final class Recordings {
    /** Hears how it goes. */
    public interface Listener {
        /** A play that is now in the log. */
        default void added(PlayRecord play) {}

        default void note(String text) {}

        /** A file was refused, or could not be read to its end. The others go on. */
        void failed(Recording recording, String cause);

        /** The share of the files with new audio that is done. */
        default void progress(double share) {}
    }

    private record Dated(Recording recording, Instant start) {}

    private final Cluster cluster;
    private final Path data;
    private final Station station;
    private final boolean isNew;
    private final ZoneId zone;
    private final Listener listener;
    private final List<String> warnings = new ArrayList<>();
    private int files;
    private double seconds;
    private int added;
    private int extended;

    /** Takes the logger's time zone if it is given. Else that is the station's, or else {@code usual}. */
    public Recordings(Cluster cluster, Path data, String id, @Nullable ZoneId given, ZoneId usual, Listener listener) {
        this.cluster = cluster;
        this.data = data;
        this.listener = listener;
        Optional<Station> known = new Stations(cluster)
                .list().stream().filter(other -> other.id().equals(id)).findAny();
        isNew = known.isEmpty();
        station = known.orElseGet(() -> Station.withoutUrl(id, null));
        zone = given != null ? given : Objects.requireNonNullElse(station.zone(), usual);
    }

    /** The time zone of starts that have no offset. */
    public ZoneId zone() {
        return zone;
    }

    /** Takes the files in any order, and the start of all if that is given. */
    @SuppressWarnings("try") // The lock only has to stay open.
    public Recorded add(List<Recording> recordings, @Nullable Instant start) throws InterruptedException {
        Path folder = data.resolve("recordings");
        String name = Ids.of(station.id());
        Runnable waiting = () -> listener.note("waiting for other recordings of " + station.id() + " to be added");
        try (FileMutex lock = FileMutex.acquire(folder, name + ".lock", waiting);
                IndexStore index = LocalIndex.current(cluster, data)) {
            MatchCatalog catalog = MatchCatalog.of(index);
            Lengths lengths = new Lengths(
                    folder.resolve(name + ".lengths"), catalog.scheme().sampleRate());
            List<Dated> dated = date(recordings, start, new StartTimes(zone, lengths, Instant.now()));
            if (!dated.isEmpty()) {
                if (isNew) {
                    new Stations(cluster).put(List.of(station));
                }
                take(dated, catalog, lengths);
            }
            return new Recorded(files, Math.round(seconds * 1000) / 1000.0, added, extended, List.copyOf(warnings));
        } catch (KafkaException e) {
            throw new UserException(
                    "adding the recordings failed: " + e.getMessage()
                            + ". What was added stays; add them again for the rest",
                    e);
        }
    }

    /** In order. Of files that start together, one that is named after the station comes first, and so is taken. */
    private List<Dated> date(List<Recording> recordings, @Nullable Instant start, StartTimes dating) {
        List<Dated> dated = new ArrayList<>();
        for (Recording recording : recordings) {
            try {
                dated.add(new Dated(recording, dating.start(recording, start)));
            } catch (UserException | IOException e) {
                listener.failed(recording, cause(e));
            }
        }
        String id = station.id().toLowerCase(Locale.ROOT);
        dated.sort(Comparator.comparing(Dated::start)
                .thenComparing(
                        file -> !file.recording.name().toLowerCase(Locale.ROOT).contains(id)));
        for (int i = 1; i < dated.size(); i++) {
            if (dated.get(i).start.equals(dated.get(i - 1).start)) {
                warn(
                        dated.get(i).recording.name() + " starts when "
                                + dated.get(i - 1).recording.name()
                                + " does, which is taken. If they are of two stations, add each station's files by themselves.");
                break;
            }
        }
        return dated;
    }

    private void take(List<Dated> dated, MatchCatalog catalog, Lengths lengths) throws InterruptedException {
        int rate = catalog.scheme().sampleRate();
        try (KeptAudio kept = new KeptAudio(cluster);
                LogKeeper keeper = LogKeeper.caughtUp(cluster, data);
                RecordingWriter entries = new RecordingWriter(cluster, data, station.id(), keeper, kept, outcome -> {
                    count(outcome);
                    new Trimmer(cluster, kept, rate).trim();
                })) {
            keeper.follower().sync();
            Unheard unheard = Unheard.since(dated.get(0).start, station.id(), keeper, kept);
            Intake intake = new Intake(station.id(), catalog, kept, unheard.ready(), entries);
            List<Dated> wanted = dated.stream()
                    .filter(file -> stretchOf(file, lengths).map(intake::wants).orElse(true))
                    .toList();
            double all =
                    wanted.stream().mapToLong(file -> file.recording.bytes()).sum();
            long done = 0;
            for (Dated file : wanted) {
                read(file, rate, lengths, intake, done / all, file.recording.bytes() / all);
                done += file.recording.bytes();
            }
            intake.finish();
            if (dated.stream()
                    .flatMap(file -> stretchOf(file, lengths).stream())
                    .anyMatch(file -> !unheard.later().partsOf(file).isEmpty())) {
                warn("Up to two minutes are left out, as live monitoring may yet log plays that reach into them."
                        + " Add the recording again later.");
            }
        }
    }

    private static Optional<Stretch> stretchOf(Dated file, Lengths lengths) {
        return lengths.known(file.recording).map(length -> new Stretch(file.start, file.start.plus(length)));
    }

    private void read(Dated file, int rate, Lengths lengths, Intake intake, double before, double share) {
        double had = seconds;
        try (AudioFile audio = AudioFile.open(file.recording.file())) {
            double about = audio.seconds().orElse(3600);
            ChunkCutter chunks = new ChunkCutter(file.start, rate, chunk -> {
                seconds += intake.accept(chunk);
                listener.progress(before + share * Math.min(1, chunk.position() / about / rate));
            });
            long samples = audio.decode(rate, chunks);
            chunks.flush();
            lengths.note(file.recording, samples);
        } catch (AudioException e) {
            listener.failed(file.recording, cause(e));
        }
        files += seconds - had >= 1 ? 1 : 0;
    }

    private void count(LatePlays.Outcome outcome) {
        added += outcome.added().size();
        extended += outcome.extended().size();
        outcome.added().forEach(listener::added);
        outcome.warnings(zone).forEach(this::warn);
    }

    private void warn(String text) {
        warnings.add(text);
        listener.note(text);
    }

    private static String cause(Exception e) {
        return e instanceof UserException || e instanceof AudioException
                ? String.valueOf(e.getMessage())
                : "it cannot be read (" + e + ")";
    }
}
