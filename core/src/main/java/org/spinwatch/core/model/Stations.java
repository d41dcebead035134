package org.spinwatch.core.model;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.TopicTable;
import org.spinwatch.core.kafka.Topics;

/** The station list, as the stations topic holds it. */
public final class Stations {
    private final Cluster cluster;
    private final TopicTable<Station> table;

    public Stations(Cluster cluster) {
        this.cluster = cluster;
        table = new TopicTable<>(cluster, Topics.STATIONS, Station::decode);
    }

    /** Every readable station, by id. */
    public List<Station> list() {
        return table.values().toList();
    }

    /** How many there are, readable or not. */
    public int count() {
        return table.keys().size();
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
