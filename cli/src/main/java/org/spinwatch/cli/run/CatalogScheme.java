package org.spinwatch.cli.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.stream.monitor.MatchCatalog;

/**
 * The catalogue's scheme, which sets the sample rate of ingest and the matcher for the life of a process. If an empty
 * catalogue is later filled under another scheme, this fails, since the process would run on and find nothing.
 */
final class CatalogScheme implements Role {
    private final Map<String, String> schemeOfTrack = new ConcurrentHashMap<>();
    private final Follower follower;
    private volatile @Nullable Scheme inUse;

    CatalogScheme(Cluster cluster) {
        follower = Follower.start(cluster, "scheme", List.of(Topics.CATALOG), Map.of(), this::note);
    }

    /** Waits until the catalogue is read, and holds it to its scheme from then on. */
    Scheme settle() {
        follower.awaitCaughtUp();
        try {
            Scheme scheme =
                    MatchCatalog.requireLive(current().map(Schemes::named).orElseGet(Schemes::standard));
            inUse = scheme;
            return scheme;
        } catch (IllegalArgumentException e) {
            throw new UserException("the catalogue was made by a later release: " + e.getMessage(), e);
        }
    }

    @Override
    public void start() {}

    @Override
    public boolean ready() {
        return inUse != null;
    }

    @Override
    public Optional<Throwable> failure() {
        Scheme scheme = inUse;
        return follower.failure()
                .or(() -> current()
                        .filter(name -> scheme != null && !name.equals(scheme.name()))
                        .map(name -> new UserException("the catalogue's scheme has changed to " + name
                                + "; start 'spinwatch run' again to use it")));
    }

    @Override
    public void close() {
        follower.close();
    }

    /** Any track will tell, as imports never mix schemes. */
    private Optional<String> current() {
        return schemeOfTrack.values().stream().findAny();
    }

    private void note(List<ConsumerRecord<String, byte[]>> records) {
        for (ConsumerRecord<String, byte[]> record : records) {
            try {
                schemeOfTrack.compute(
                        String.valueOf(record.key()),
                        (id, old) -> record.value() == null
                                ? null
                                : CatalogEntry.decode(record.value()).scheme().intern());
            } catch (FormatException e) {
                LoggerFactory.getLogger(CatalogScheme.class).debug("Passing over track {}", record.key(), e);
            }
        }
    }
}
