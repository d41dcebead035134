package org.spinwatch.cli.run;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Optional;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.Worker;

/**
 * Hands freed native memory back to the system. The C library keeps what a burst of work once needed, so resident memory
 * would only ever step up. Java's own flag for this would stop an older Java 17 from starting.
 */
final class NativeTrim implements Role {
    private static final Duration PAUSE = Duration.ofSeconds(30);

    private final Worker worker = new Worker("native-trim", this::run);

    @Override
    public void start() {
        worker.start();
    }

    @Override
    public boolean ready() {
        return true;
    }

    @Override
    public Optional<Throwable> failure() {
        return worker.failure();
    }

    @Override
    public void close() {
        worker.stop(Duration.ZERO);
    }

    private void run() throws InterruptedException {
        try {
            ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
            while (worker.pause(PAUSE)) {
                ManagementFactory.getPlatformMBeanServer().invoke(commands, "systemTrimNativeHeap", null, null);
            }
        } catch (JMException | JMRuntimeException e) {
            LoggerFactory.getLogger(NativeTrim.class)
                    .info("This Java cannot give native memory back: {}", e.toString());
        }
    }
}
