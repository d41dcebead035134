package org.spinwatch.dashboard.log;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spinwatch.audio.Stretch;
import org.spinwatch.events.Play;
import org.spinwatch.events.Track;
import org.spinwatch.items.Ledger;

/** Answers discovery's questions from the play log. */
public final class LogLedger implements Ledger {
    private final LogKeeper keeper;

    public LogLedger(LogKeeper keeper) {
        this.keeper = keeper;
    }

    @Override
    public void sync() {
        keeper.syncPlays();
    }

    @Override
    public List<Logged> during(String station, Stretch stretch) {
        return new Explained(keeper.log())
                .reachingInto(station, new Span(stretch.start(), stretch.end())).stream()
                        .flatMap(id -> keeper.log().plays().find(id).stream())
                        .map(logged -> new Logged(logged.play(), logged.rejected()))
                        .toList();
    }

    @Override
    public List<Play> playsOf(String track) {
        List<Play> plays = new ArrayList<>();
        Period always = new Period(Stretch.ALWAYS.start(), Stretch.ALWAYS.end(), ZoneOffset.UTC);
        PlayFilter filter = new PlayFilter(always, null, track, null, null, null, null);
        keeper.log().plays().each(filter, Plays.Rejected.EXCLUDE, logged -> plays.add(logged.play()));
        return plays;
    }

    @Override
    public Optional<Track> track(String id) {
        return keeper.log().tracks().find(id);
    }
}
