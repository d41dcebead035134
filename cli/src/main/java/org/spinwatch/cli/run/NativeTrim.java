package org.spinwatch.cli.run;

import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import javax.management.JMException;
import javax.management.ObjectName;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.runtime.Role;

/**
 * Hands freed native memory back to the system. The C library keeps what a burst of work once needed, so resident memory
 * would only ever step up. Java's own flag for this would stop an older Java 17 from starting.
 */
final class NativeTrim implements Role {
    private static final long PAUSE_SECONDS = 30;

    private final Thread thread = new Thread(NativeTrim::run, "native-trim");

    @Override
    public void start() {
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public boolean ready() {
        return true;
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private static void run() {
        try {
            ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
            while (true) {
                TimeUnit.SECONDS.sleep(PAUSE_SECONDS);
                ManagementFactory.getPlatformMBeanServer().invoke(commands, "systemTrimNativeHeap", null, null);
            }
        } catch (JMException e) {
            LoggerFactory.getLogger(NativeTrim.class)
                    .info("This Java cannot give native memory back: {}", e.toString());
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
