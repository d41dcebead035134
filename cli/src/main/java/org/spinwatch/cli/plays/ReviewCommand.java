package org.spinwatch.cli.plays;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.LoggedPlay;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spinwatch plays reject} and {@code restore}. */
abstract class ReviewCommand implements Callable<Integer> {
    private static final int MAX_NOTE_CHARACTERS = 2000;

    @Command(name = "reject", description = "Keep plays out of reports and totals.")
    static final class Reject extends ReviewCommand {
        Reject() {
            super(true);
        }
    }

    @Command(name = "restore", description = "Count plays that were rejected or set aside.")
    static final class Restore extends ReviewCommand {
        Restore() {
            super(false);
        }
    }

    private final boolean rejects;

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Parameters(paramLabel = "ID", arity = "1..*", description = "As in plays --rejected only, or --format csv.")
    List<String> ids = new ArrayList<>();

    @Option(names = "--note", paramLabel = "TEXT", description = "Why; kept with the review.")
    @Nullable
    String note;

    ReviewCommand(boolean rejects) {
        this.rejects = rejects;
    }

    @Override
    public Integer call() {
        String text = note == null || note.isBlank() ? null : note.strip();
        if (text != null && text.length() > MAX_NOTE_CHARACTERS) {
            throw new UserException("--note is longer than " + MAX_NOTE_CHARACTERS + " characters");
        }
        int status = 0;
        try (Connection connection = common.connect();
                LogKeeper keeper = LogKeeper.caughtUp(
                        connection.cluster(), common.settings().createData())) {
            for (String id : new LinkedHashSet<>(ids)) {
                Optional<LoggedPlay> found = keeper.log().plays().find(id);
                if (found.isEmpty()) {
                    System.err.println("spinwatch: there is no play '" + TextTable.printable(id) + "'");
                    status = 1;
                    continue;
                }
                Optional<String> obstacle =
                        rejects ? Optional.empty() : keeper.log().plays().obstacleToRestoring(found.get());
                if (obstacle.isPresent()) {
                    System.err.println(
                            TextTable.printable("spinwatch: play " + id + " is not restored: " + obstacle.get()));
                    status = 1;
                    continue;
                }
                PlayRecord play = found.get().play();
                Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
                connection.cluster().send(List.of(new Event.Review(id, play.station(), rejects, text, now).toRecord()));
                System.out.println(TextTable.printable(
                        (rejects ? "Rejected " : "Restored ") + play.track().displayName() + " on " + play.station()));
            }
        }
        return status;
    }
}
