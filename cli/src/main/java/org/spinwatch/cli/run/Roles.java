package org.spinwatch.cli.run;

import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.runtime.Role;

/** The roles that this process has started. They stop in the opposite order. Thread-safe. */
final class Roles implements AutoCloseable {
    private final Deque<Role> started = new ConcurrentLinkedDeque<>();
    private volatile boolean complete;
    private boolean closed;

    synchronized void start(Role role) {
        if (closed) {
            throw new CancellationException("the process is stopping");
        }
        started.push(role);
        role.start();
    }

    /** No more roles are to come. */
    void complete() {
        complete = true;
    }

    boolean allReady() {
        return complete && started.stream().allMatch(Role::ready);
    }

    Optional<Throwable> failure() {
        return started.stream().flatMap(role -> role.failure().stream()).findFirst();
    }

    @Override
    public synchronized void close() {
        closed = true;
        complete = false;
        for (Role role : started) {
            try {
                role.close();
            } catch (RuntimeException e) {
                LoggerFactory.getLogger(Roles.class)
                        .error("{} did not stop cleanly", role.getClass().getSimpleName(), e);
            }
        }
    }
}
