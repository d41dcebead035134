package org.spinwatch.cli.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Map;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.Result;
import org.spinwatch.cli.Main;

/** Runs commands as a user types them. Arguments may be paths or numbers. */
public final class Spinwatch {
    private Spinwatch() {}

    /** Runs a command in this JVM. It uses the {@link TestBroker} that is open on its data folder, if there is one. */
    public static Result call(Object... args) {
        return callWith(Map.of(), args);
    }

    /** Like {@link #call}, with environment variables. */
    public static synchronized Result callWith(Map<String, String> environment, Object... args) {
        PrintStream realOut = System.out;
        PrintStream realErr = System.err;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        System.setOut(new PrintStream(out, true, UTF_8));
        System.setErr(new PrintStream(err, true, UTF_8));
        try {
            int exit = Main.execute(environment, text(args));
            return new Result(exit, out.toString(UTF_8), err.toString(UTF_8));
        } finally {
            System.setOut(realOut);
            System.setErr(realErr);
        }
    }

    /** Starts a command in a process of its own. */
    public static Launched launch(Object... args) {
        return Launched.start(Main.class, Map.of(), text(args));
    }

    private static String[] text(Object... args) {
        return Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    }
}
