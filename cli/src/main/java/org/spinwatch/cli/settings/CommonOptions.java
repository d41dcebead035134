package org.spinwatch.cli.settings;

import org.spinwatch.broker.ClusterSettings;
import org.spinwatch.broker.Connection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A mixin that gives a command the settings that all commands take, and the cluster that they lead to. */
@Command
public final class CommonOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec command;

    public ClusterSettings settings() {
        return command.root().mixins().values().stream()
                .map(CommandSpec::userObject)
                .filter(GlobalOptions.class::isInstance)
                .map(GlobalOptions.class::cast)
                .findFirst()
                .orElseThrow()
                .settings();
    }

    /** Reaches the cluster, with its topics made, whether or not {@code run} is up. */
    public Connection connect() {
        return Connection.open(settings());
    }

    /** Like {@link #connect()}, for a command that only reads, once. It seldom has to start the embedded broker. */
    public Connection connectToRead() {
        return Connection.openToRead(settings());
    }
}
