package org.spinwatch.cli.console;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * While it is open, Ctrl-C and SIGTERM ask the command to stop instead of ending the JVM, so that it can close things
 * in order and exit with 0. A second signal ends the process at once.
 *
 * <p>Java's only signal API is {@code sun.misc.Signal}, which is supported but cannot be named without a warning.
 */
public final class StopSignal implements AutoCloseable {
    private static final int KILLED = 130;

    private final CountDownLatch asked = new CountDownLatch(1);
    private final Map<Object, Object> previous = new HashMap<>();
    private final Method handle;

    public StopSignal() {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            handle = signal.getMethod("handle", signal, handler);
            Runnable action = this::signalled;
            Object proxy = MethodHandleProxies.asInterfaceInstance(
                    handler,
                    MethodHandles.dropArguments(
                            MethodHandles.publicLookup()
                                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                                    .bindTo(action),
                            0,
                            signal));
            for (String name : List.of("INT", "TERM")) {
                Object named = signal.getConstructor(String.class).newInstance(name);
                previous.put(named, handle.invoke(null, named, proxy));
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this Java has no signal API", e);
        }
    }

    /** Waits up to {@code millis} for a signal, and says whether one has come. */
    public boolean await(long millis) throws InterruptedException {
        return asked.await(millis, TimeUnit.MILLISECONDS);
    }

    private void signalled() {
        if (asked.getCount() == 0) {
            Runtime.getRuntime().halt(KILLED);
        }
        asked.countDown();
    }

    @Override
    public void close() {
        try {
            for (Map.Entry<Object, Object> entry : previous.entrySet()) {
                handle.invoke(null, entry.getKey(), entry.getValue());
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
