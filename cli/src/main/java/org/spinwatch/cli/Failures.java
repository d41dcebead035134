package org.spinwatch.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import org.slf4j.LoggerFactory;
import org.spinwatch.cli.console.Logs;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.runtime.UserException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into a line on stderr and an exit status. Stack traces go to the log alone. */
final class Failures {
    private Failures() {}

    static int usage(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        say(String.valueOf(mistake.getMessage()));
        UnmatchedArgumentException.printSuggestions(mistake, command.getErr());
        if (command.getSubcommands().isEmpty()) {
            command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        } else if (!(mistake instanceof UnmatchedArgumentException unmatched)
                || unmatched.getSuggestions().isEmpty()) {
            command.usage(command.getErr());
        }
        return ExitCode.USAGE;
    }

    static int report(Throwable failure) {
        Throwable cause = failure instanceof UncheckedIOException wrapper ? wrapper.getCause() : failure;
        if (!(failure instanceof UserException) || failure.getCause() != null) {
            LoggerFactory.getLogger(Failures.class).error("The command failed", failure);
        }
        if (cause instanceof UserException) {
            say(String.valueOf(cause.getMessage()));
        } else if (cause instanceof IOException io) {
            say(describe(io));
        } else if (cause instanceof OutOfMemoryError) {
            say("out of memory. Give Java more, as in JAVA_OPTS=-Xmx4g");
        } else {
            say("failed unexpectedly: " + cause + ". The details are in " + Logs.folder());
        }
        return ExitCode.SOFTWARE;
    }

    private static String describe(IOException failure) {
        String cause = failure instanceof NoSuchFileException
                ? ": no such file or folder"
                : failure instanceof AccessDeniedException
                        ? ": permission denied"
                        : failure instanceof FileAlreadyExistsException ? ": a file is in the way" : "";
        return (failure.getMessage() == null ? failure.toString() : failure.getMessage()) + cause;
    }

    private static void say(String message) {
        System.err.println("spinwatch: " + Station.redact(message));
    }
}
