package org.spinwatch.core.model;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.FormatException;

/** The station list, as the stations topic holds it. */
public final class Stations {
    private final Cluster cluster;

    public Stations(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Every readable station, by id. */
    public List<Station> list() {
        List<Station> stations = new ArrayList<>();
        Follower.readAll(cluster, Topics.STATIONS).forEach((id, bytes) -> {
            try {
                stations.add(Station.decode(bytes));
            } catch (FormatException e) {
                LoggerFactory.getLogger(Stations.class).warn("Passing over station {}: {}", id, e.getMessage());
            }
        });
        return stations;
    }

    /** Adds the stations, replacing any with the same id. */
    public void put(Collection<Station> stations) {
        cluster.send(stations.stream()
                .map(station -> new ProducerRecord<>(Topics.STATIONS, station.id(), station.encode()))
                .toList());
    }

    /** Stops monitoring a station. Its plays stay, and it counts as down from now on. */
    public void remove(String id) {
        cluster.send(List.of(
                new ProducerRecord<String, byte[]>(Topics.STATIONS, id, null),
                Event.Health.down(id, Instant.now(), "removed").toRecord()));
    }
}
