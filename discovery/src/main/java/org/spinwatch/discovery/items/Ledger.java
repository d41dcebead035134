package org.spinwatch.discovery.items;

import java.util.List;
import java.util.Optional;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Stretch;

/** The play log, as far as discovery asks it. */
public interface Ledger {
    record Logged(PlayRecord play, boolean rejected) {
        /** Whether it is set aside as another recording, so that its audio is still unidentified. */
        public boolean isLookAlike() {
            return rejected && play.isLookAlike();
        }

        /** Whether it is only the music under a look-alike, and so does not say what aired. */
        public boolean isBedAmong(List<Logged> others) {
            return others.stream().anyMatch(other -> other.isLookAlike() && play.liesUnder(other.play));
        }

        /** Its time on air, which has no end while it is open. */
        public Stretch stretch() {
            return new Stretch(play.start(), play.end() == null ? Stretch.ALWAYS.end() : play.end());
        }
    }

    /** Waits until it has every play and track that has been written. */
    void sync();

    /** The plays of a station that reach into a stretch. */
    List<Logged> during(String station, Stretch stretch);

    /** A track's plays that are not rejected, the earliest first. */
    List<PlayRecord> playsOf(String track);

    Optional<Track> track(String id);
}
