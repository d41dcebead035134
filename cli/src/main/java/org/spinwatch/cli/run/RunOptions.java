package org.spinwatch.cli.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spinwatch.cli.settings.ArchiveOptions;
import org.spinwatch.cli.settings.ReachOption;
import org.spinwatch.cli.settings.SettingValues;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.discovery.live.DiscoveryRole;
import org.spinwatch.index.Shard;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags of {@code run}. Each is also a key of the settings file and a {@code SPINWATCH_} variable. */
final class RunOptions {
    private static final int DASHBOARD_PORT = 8080;

    enum RoleName {
        DASHBOARD(0),
        MATCHER(1),
        ALERTS(2),
        INGEST(3),
        DISCOVERY(4);

        /** The byte of run.lock that stands for the role. */
        final int lockByte;

        RoleName(int lockByte) {
            this.lockByte = lockByte;
        }
    }

    @Option(
            names = "--catalog",
            paramLabel = "PATH",
            converter = SettingValues.UserPath.class,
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
            description = "Run only these of ingest, matcher, discovery, alerts and dashboard.")
    List<RoleName> roles = new ArrayList<>();

    @Option(
            names = "--shard",
            paramLabel = "K/N",
            converter = ShardValue.class,
            description = "Have the matcher hold only part K of a catalogue that is split into N (default: 1/1).")
    Shard shard = Shard.WHOLE;

    @Option(
            names = "--port",
            paramLabel = "N",
            converter = SettingValues.Port.class,
            description =
                    "The port of the dashboard, /healthz and /metrics; 0 takes a free one (default: 8080, or 0 without the dashboard role).")
    @Nullable
    Integer port;

    @Mixin
    final ReachOption reach = new ReachOption();

    @Mixin
    final ArchiveOptions archive = new ArchiveOptions();

    @Option(names = "--no-discovery", description = "Do not look for songs and adverts that the catalogue lacks.")
    boolean noDiscovery;

    @Option(
            names = "--discovery-size",
            paramLabel = "SIZE",
            converter = DiscoverySize.class,
            description = "Remember this much of unidentified audio; a station needs up to 100MB (default: 2GB).")
    long discoveryBytes = 2_000_000_000;

    @Option(
            names = "--ingest-buffer",
            paramLabel = "SIZE",
            converter = SettingValues.Size.class,
            description = "Hold this much audio in memory while the broker is away (default: 256MB).")
    long ingestBufferBytes = 256_000_000;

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
        Set<RoleName> wanted = roles.isEmpty() ? EnumSet.allOf(RoleName.class) : EnumSet.copyOf(roles);
        if (noDiscovery) {
            wanted.remove(RoleName.DISCOVERY);
        }
        return wanted;
    }

    int port() {
        return port != null ? port : roles().contains(RoleName.DASHBOARD) ? DASHBOARD_PORT : 0;
    }

    /** Refuses what can be refused before anything is started. */
    void check() {
        Set<String> ids = new HashSet<>();
        for (Station station : stations) {
            if (!ids.add(station.id())) {
                throw new UserException("--station " + station.id() + " is given twice");
            }
        }
    }

    /** The given stations that are new or have a new URL. Each keeps all else that it has. */
    List<Station> stationsChangedFrom(List<Station> known) {
        Map<String, Station> byId =
                known.stream().collect(Collectors.toMap(Station::id, station -> station, (first, last) -> last));
        return stations.stream()
                .map(given -> given.over(byId.get(given.id())))
                .filter(given -> !given.equals(byId.get(given.id())))
                .toList();
    }

    static final class DiscoverySize implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            long bytes = new SettingValues.Size().convert(text);
            if (bytes < DiscoveryRole.LEAST_BYTES || bytes > DiscoveryRole.MOST_BYTES) {
                throw new TypeConversionException("discovery takes from " + DiscoveryRole.LEAST_BYTES / 1_000_000
                        + "MB to " + DiscoveryRole.MOST_BYTES / 1_000_000_000 + "GB");
            }
            return bytes;
        }
    }

    static final class ShardValue implements ITypeConverter<Shard> {
        @Override
        public Shard convert(String text) {
            try {
                return Shard.parse(text);
            } catch (UserException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    static final class StationValue implements ITypeConverter<Station> {
        @Override
        public Station convert(String text) {
            int equals = text.indexOf('=');
            if (equals < 0 || text.substring(0, equals).contains("://")) {
                throw new TypeConversionException("expected ID=URL, as in jazz=https://radio.example/live.mp3");
            }
            try {
                return new Station(
                        text.substring(0, equals).strip(), text.substring(equals + 1), null, null, null, List.of());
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
                            "'" + text + "' is not one of ingest, matcher, alerts, dashboard, discovery"));
        }
    }
}
