package org.spinwatch.cli.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.alerts.rules.Target;
import org.spinwatch.core.runtime.UserException;
import picocli.CommandLine.Option;

/** The flags that say where alerts go. */
final class TargetOptions {
    @Option(names = "--webhook", paramLabel = "URL", description = "Post each event there as a signed CloudEvent.")
    @Nullable
    String webhook;

    @Option(
            names = "--secret",
            paramLabel = "whsec_...",
            description = "The webhook's signing secret (default: a new one, shown once).")
    @Nullable
    String secret;

    @Option(names = "--slack", paramLabel = "URL", description = "Post a line of text to a Slack-compatible webhook.")
    @Nullable
    String slack;

    @Option(
            names = "--email",
            paramLabel = "ADDRESS",
            split = ",",
            description = "Send e-mail to this address. Needs --smtp and --from.")
    List<String> email = new ArrayList<>();

    @Option(
            names = "--smtp",
            paramLabel = "URL",
            description = "The mail server: smtp[s]://[USER:PASSWORD@]HOST[:PORT].")
    @Nullable
    String smtp;

    @Option(names = "--from", paramLabel = "ADDRESS", description = "The sender of the e-mail.")
    @Nullable
    String from;

    /** The target, or a {@link UserException} that says what is wrong with the flags. */
    Target target() {
        if ((webhook == null ? 0 : 1) + (slack == null ? 0 : 1) + (email.isEmpty() ? 0 : 1) != 1) {
            throw new UserException("give one of --webhook, --slack and --email");
        }
        if (secret != null && webhook == null) {
            throw new UserException("--secret goes with --webhook");
        }
        if (email.isEmpty() ? smtp != null || from != null : smtp == null || from == null) {
            throw new UserException("--email, --smtp and --from go together");
        }
        BufferedReader stdin = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        if (webhook != null) {
            return Target.webhook(valueOf(webhook, stdin), secret == null ? null : valueOf(secret, stdin));
        }
        return slack != null
                ? Target.slack(valueOf(slack, stdin))
                : Target.email(valueOf(String.valueOf(smtp), stdin), String.valueOf(from), email);
    }

    /** The old target, with what the flags give in place of what it had. */
    Target over(Target old) {
        boolean mail = !email.isEmpty() || smtp != null || from != null;
        if ((webhook == null ? 0 : 1) + (slack == null ? 0 : 1) + (mail ? 1 : 0) > 1) {
            throw new UserException("give at most one of --webhook, --slack and --email");
        }
        BufferedReader stdin = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        String url = webhook != null ? webhook : slack != null ? slack : smtp;
        return old.with(
                webhook != null
                        ? Target.Kind.WEBHOOK
                        : slack != null ? Target.Kind.SLACK : mail ? Target.Kind.EMAIL : null,
                url == null ? null : valueOf(url, stdin),
                secret == null ? null : valueOf(secret, stdin),
                from,
                email.isEmpty() ? null : email);
    }

    /** A dash stands for a line of standard input, which keeps a secret out of the shell's history. */
    private static String valueOf(String flag, BufferedReader stdin) {
        try {
            String value = flag.equals("-") ? stdin.readLine() : flag;
            if (value == null) {
                throw new UserException("'-' needs a line on standard input");
            }
            return value;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
