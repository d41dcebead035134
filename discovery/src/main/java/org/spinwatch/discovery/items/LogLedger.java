package org.spinwatch.discovery.items;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Period;
import org.spinwatch.core.time.Span;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.playlog.Explained;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.LoggedPlays;
import org.spinwatch.playlog.PlayFilter;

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
    public List<PlayRecord> playsOf(String track) {
        List<PlayRecord> plays = new ArrayList<>();
        Period always = new Period(Stretch.ALWAYS.start(), Stretch.ALWAYS.end(), ZoneOffset.UTC);
        PlayFilter filter = new PlayFilter(always, null, track, null, null, null, null);
        keeper.log().plays().each(filter, LoggedPlays.Rejected.EXCLUDE, logged -> plays.add(logged.play()));
        return plays;
    }

    @Override
    public Optional<Track> track(String id) {
        return keeper.log().tracks().find(id);
    }
}
