package org.spinwatch.cli.console;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.ErrorManager;
import java.util.logging.FileHandler;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Station;

/**
 * Keeps the log off the terminal. It goes to {@code spinwatch-P-G.log} in the data folder, where P tells apart the
 * processes that run at once and G counts back from the current file. The file is made when the first line comes.
 *
 * <p>It stays on the JDK's logging, which numbers the files of processes that run at once by itself and adds nothing to
 * a command's start.
 */
public final class Logs extends Handler {
    private static final int FILE_BYTES = 10 << 20;
    private static final int FILES = 5;
    private static final Logs HANDLER = new Logs();

    /** Held because a logger that is collected forgets its level. */
    private static final Logger OWN = Logger.getLogger("org.spinwatch");

    /** While a broker is away, every client says so each second, which would push all else out of the log. */
    private static final Logger CONNECTIONS = Logger.getLogger("org.apache.kafka.clients.NetworkClient");

    private Path folder = Path.of("logs");
    private boolean verbose;
    private @Nullable FileHandler file;

    private Logs() {
        setFormatter(new Lines());
    }

    /** Sends the log to {@code folder} from now on and, if {@code verbose}, to stderr too. */
    public static void writeTo(Path folder, boolean verbose) {
        Logger root = Logger.getLogger("");
        for (Handler handler : root.getHandlers()) {
            root.removeHandler(handler);
        }
        HANDLER.moveTo(folder, verbose);
        root.addHandler(HANDLER);
        root.setLevel(Level.WARNING);
        OWN.setLevel(Level.INFO);
        CONNECTIONS.setLevel(verbose ? Level.WARNING : Level.SEVERE);
    }

    public static Path folder() {
        synchronized (HANDLER) {
            return HANDLER.folder;
        }
    }

    private synchronized void moveTo(Path newFolder, boolean newVerbose) {
        close();
        folder = newFolder;
        verbose = newVerbose;
    }

    @Override
    public synchronized void publish(LogRecord record) {
        if (verbose) {
            System.err.print(getFormatter().format(record));
        }
        try {
            if (file == null) {
                // Only the last step is made here: a data folder is made, private, by the command that needs it.
                if (!Files.isDirectory(folder)) {
                    Files.createDirectory(folder);
                }
                file = new FileHandler(
                        folder.toString().replace("%", "%%") + "/spinwatch-%u-%g.log", FILE_BYTES, FILES, true);
                file.setEncoding("UTF-8");
                file.setErrorManager(new Silence());
                file.setFormatter(getFormatter());
            }
            file.publish(record);
        } catch (IOException e) {
            // A log that cannot be written must not stop the work; the next line tries again.
            file = null;
        }
    }

    @Override
    public void flush() {
        // FileHandler flushes every line.
    }

    @Override
    public synchronized void close() {
        if (file != null) {
            file.close();
            file = null;
        }
    }

    /** Java's own manager prints a stack trace when a line cannot be written, as on a full disk. */
    private static final class Silence extends ErrorManager {
        @Override
        public synchronized void error(String message, Exception cause, int code) {}
    }

    private static final class Lines extends Formatter {
        @Override
        public String format(LogRecord record) {
            StringWriter text = new StringWriter();
            PrintWriter out = new PrintWriter(text);
            out.println(record.getInstant() + " " + record.getLevel() + " " + record.getLoggerName() + ": "
                    + formatMessage(record));
            if (record.getThrown() != null) {
                record.getThrown().printStackTrace(out);
            }
            return Station.redact(text.toString());
        }
    }
}
