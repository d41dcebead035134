package org.spinwatch.dashboard;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.archive.recording.Recorded;
import org.spinwatch.archive.rescan.RescanScope;
import org.spinwatch.archive.rescan.Rescanned;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.ShardStatus;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.time.Period;
import org.spinwatch.ingest.StreamReport;

/** The work of other modules that the dashboard offers. Failures that users should read are {@code UserException}s. */
public interface Services {
    /**
     * What an upload has put into the catalogue, and what its uploader should know.
     *
     * @param track the first of {@code tracks}
     */
    record Upload(Track track, List<String> warnings, List<Track> tracks) {
        /** An upload of one track. */
        public Upload(Track track, List<String> warnings) {
            this(track, warnings, List.of(track));
        }
    }

    /** Whether every role in the process is ready. */
    boolean ready();

    /** The shards of the catalogue; none if it is not split. */
    default List<ShardStatus> shards() {
        return List.of();
    }

    /** The process's meters in Prometheus's text format. */
    String metrics();

    /**
     * Adds an audio file to the catalogue.
     *
     * @param name what the uploader's file was called
     * @param metadata overrides the file's tags; its id is blank if none was given
     */
    Upload addTrack(Path file, String name, Track metadata);

    /**
     * The same for a file that may also be a zip or a manifest.
     *
     * @param encoding the name of the code page of text that is not Unicode; null to guess
     */
    default Upload addTracks(Path file, String name, Track metadata, @Nullable String encoding) {
        if (encoding != null) {
            throw new UserException("encoding: this server cannot be told one");
        }
        return addTrack(file, name, metadata);
    }

    /**
     * Logs the plays in the archive that the log lacks. Stops if its thread is interrupted.
     *
     * @param station null for all
     * @param progress hears the share that is done
     */
    Rescanned rescan(@Nullable String station, Period period, DoubleConsumer progress);

    /**
     * The same with all that a re-scan can be told, in a type that is Spinwatch's own and may change in any release.
     *
     * @param scope null to resume the latest re-scan
     */
    default Rescanned rescan(@Nullable RescanScope scope, DoubleConsumer progress) {
        if (scope == null || !scope.tracks().isEmpty() || scope.wideReach()) {
            throw new UserException("this server can re-scan only by station and period");
        }
        return rescan(scope.station(), new Period(scope.from(), scope.to(), scope.zone()), progress);
    }

    /** Listens to a URL for a few seconds. */
    default StreamReport testStream(String url) throws InterruptedException {
        throw new UserException("this server cannot test streams");
    }

    /**
     * Puts a recording into the log and the archive, and makes its station if that is new.
     *
     * @param name what the uploader's file was called, with any folders
     * @param start as it was typed; null if the name or the file says it
     * @param zone of the logger's clock; null for the station's, or else UTC
     */
    default Recorded addRecording(String station, Path file, String name, @Nullable String start, @Nullable ZoneId zone)
            throws InterruptedException {
        throw new UserException("this server takes no recordings");
    }

    /** The parameters of fingerprints that still match, but that adding the track's file again would improve. */
    default List<String> earlierParameters() {
        return List.of();
    }

    /** Sends a sample alert and waits until it has arrived. */
    void sendSample(Subscription subscription);
}
