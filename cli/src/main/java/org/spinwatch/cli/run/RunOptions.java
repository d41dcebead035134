package org.spinwatch.cli.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spinwatch.cli.settings.Values;
import org.spinwatch.events.Station;
import org.spinwatch.events.UserException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags of {@code run}. Each is also a key of the settings file and a {@code SPINWATCH_} variable. */
final class RunOptions {
    /** The roles, in the order in which they start. */
    enum RoleName {
        DASHBOARD,
        MATCHER,
        ALERTS,
        INGEST
    }

    @Option(
            names = "--catalog",
            paramLabel = "PATH",
            converter = Values.UserPath.class,
            description = "Add this audio file or folder to the catalogue first. Repeatable.")
    List<Path> catalog = new ArrayList<>();

    @Option(
            names = "--station",
            paramLabel = "ID=URL",
            converter = StationValue.class,
            description = "Add this station, which stays until it is removed. Repeatable.")
    List<Station> stations = new ArrayList<>();

    @Option(
            names = "--roles",
            paramLabel = "ROLE",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            converter = RoleValue.class,
            description = "Run only these of ingest, matcher, alerts and dashboard.")
    List<RoleName> roles = new ArrayList<>();

    @Option(
            names = "--port",
            paramLabel = "N",
            converter = Values.Port.class,
            description = "The port of the dashboard, /healthz and /metrics (default: 8080; 0 takes a free one).")
    int port = 8080;

    @Option(
            names = "--listen",
            paramLabel = "HOST",
            description = "The address to listen on (default: 127.0.0.1). On any other, the dashboard needs a token.")
    String listen = "127.0.0.1";

    @Option(names = "--admin-token", paramLabel = "TOKEN", description = "Lets its bearer read and change everything.")
    @Nullable
    String adminToken;

    @Option(names = "--read-token", paramLabel = "TOKEN", description = "Lets its bearer read.")
    @Nullable
    String readToken;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "Another name by which the dashboard is reached. Repeatable.")
    List<String> allowedHosts = new ArrayList<>();

    Set<RoleName> roles() {
        return roles.isEmpty() ? EnumSet.allOf(RoleName.class) : EnumSet.copyOf(roles);
    }

    static final class StationValue implements ITypeConverter<Station> {
        @Override
        public Station convert(String text) {
            int equals = text.indexOf('=');
            if (equals < 0 || text.substring(0, equals).contains("://")) {
                throw new TypeConversionException("expected ID=URL, as in jazz=https://radio.example/live.mp3");
            }
            try {
                return new Station(text.substring(0, equals).strip(), text.substring(equals + 1), null);
            } catch (UserException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    static final class RoleValue implements ITypeConverter<RoleName> {
        @Override
        public RoleName convert(String text) {
            return EnumSet.allOf(RoleName.class).stream()
                    .filter(role -> role.name().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException(
                            "'" + text + "' is not one of ingest, matcher, alerts, dashboard"));
        }
    }
}
