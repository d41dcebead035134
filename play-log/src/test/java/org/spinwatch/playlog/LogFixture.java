package org.spinwatch.playlog;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** An empty log for each test. */
public abstract class LogFixture {
    protected Path file;
    protected PlayLog log;
    protected Recorder topics;

    @BeforeEach
    void open(@TempDir Path folder) {
        file = folder.resolve("odd ?#% name").resolve("plays.db");
        log = new PlayLog(file);
        topics = new Recorder(log);
    }

    @AfterEach
    void close() {
        log.close();
    }
}
