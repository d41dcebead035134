package org.spinwatch.cli.run;

import java.nio.file.Path;
import java.util.Set;
import org.spinwatch.cli.run.RunOptions.RoleName;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.stream.MatcherRole;

/** Makes and starts the roles that were asked for. */
final class Wiring {
    private Wiring() {}

    /** Comes first, so that a busy port is noticed at once and /healthz answers while the rest starts. */
    static void startServer(RoleContext context, Roles roles) {
        RunOptions options = context.options();
        StatusServer status = new StatusServer(options.listen, options.port(), context.allReady(), context.metrics());
        roles.start(status);
        System.err.println("Status:    " + url(options.listen, status.port()) + "healthz");
    }

    /** Ingest starts before the import, so no audio is missed; the matcher after it, so no track is. */
    static void startWorkers(RoleContext context, Roles roles) {
        RunOptions options = context.options();
        Set<RoleName> wanted = options.roles();
        Path data = context.settings().data();
        int sampleRate = Schemes.standard().sampleRate();
        Archive archive = new Archive(context.cluster(), sampleRate, context.meters());
        System.err.println("Archive:   " + archive.limit(options.archiveAge, options.archiveBytes));
        if (wanted.contains(RoleName.INGEST)) {
            roles.start(archive);
        }
        if (wanted.contains(RoleName.MATCHER)) {
            roles.start(new MatcherRole(
                    context.cluster(), data.resolve("index"), data.resolve("matcher"), context.meters()));
        }
    }

    private static String url(String host, int port) {
        return "http://" + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port + "/";
    }
}
