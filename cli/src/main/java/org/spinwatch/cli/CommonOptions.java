package org.spinwatch.cli;

import org.spinwatch.cli.broker.Connection;
import org.spinwatch.cli.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A mixin that gives a command the settings that all commands take, and the cluster that they lead to. */
@Command
public final class CommonOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec command;

    public Settings settings() {
        return ((Main) command.root().userObject()).options.settings();
    }

    /** Reaches the cluster, with its topics made, whether or not {@code run} is up. */
    public Connection connect() {
        return Connection.open(settings());
    }
}
