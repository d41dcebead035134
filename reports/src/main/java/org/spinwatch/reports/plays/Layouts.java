package org.spinwatch.reports.plays;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.TopicTable;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.core.text.Json;
import org.spinwatch.core.text.Names;

/** The saved layouts: each a {@link Layout} in JSON, under its folded name, in the layouts topic. */
public final class Layouts {
    private static final int VERSION = 1;
    private static final int MAX_LAYOUTS = 500;

    private final Cluster cluster;
    private final TopicTable<Layout> table;

    public Layouts(Cluster cluster) {
        this.cluster = cluster;
        table = new TopicTable<>(
                cluster, Topics.LAYOUTS, bytes -> Json.decode("a layout", bytes, VERSION, Layout.class));
    }

    /** Every readable layout, by name. */
    public List<Layout> list() {
        return table.values().toList();
    }

    /** The layout of this name, in any case. */
    public Optional<Layout> find(String name) {
        return table.find(Names.fold(name));
    }

    /** Like {@link #find}, but throws a {@link BadInputException} that names the layouts that there are. */
    public Layout named(String name) {
        return find(name).orElseThrow(() -> {
            List<String> names = list().stream().map(Layout::name).toList();
            return new BadInputException("layout: there is no layout '" + name + "'; "
                    + (names.isEmpty() ? "none has been saved" : "there are " + String.join(", ", names)));
        });
    }

    /** Saves a layout, and says whether it has replaced one of its name. */
    public boolean put(Layout layout) {
        Set<String> stored = table.keys();
        String key = Names.fold(layout.name());
        if (!stored.contains(key) && stored.size() >= MAX_LAYOUTS) {
            throw new BadInputException("the limit is " + MAX_LAYOUTS + " layouts");
        }
        cluster.send(List.of(new ProducerRecord<>(Topics.LAYOUTS, key, Json.encode(VERSION, layout))));
        return stored.contains(key);
    }

    /** Removes a layout, and says whether there was one. */
    public boolean remove(String name) {
        return table.remove(Names.fold(name));
    }
}
