package org.spinwatch.reports.plays;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.text.Json;
import org.spinwatch.core.text.Names;

/** The saved layouts: each a {@link Layout} in JSON, under its folded name, in the layouts topic. */
public final class Layouts {
    private static final int VERSION = 1;
    private static final int MAX_LAYOUTS = 500;

    private final Cluster cluster;

    public Layouts(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Every readable layout, by name. */
    public List<Layout> list() {
        List<Layout> layouts = new ArrayList<>();
        stored().forEach((key, bytes) -> {
            try {
                layouts.add(decode(key, bytes));
            } catch (FormatException e) {
                LoggerFactory.getLogger(Layouts.class).warn("Passing over a layout: {}", e.getMessage());
            }
        });
        return layouts;
    }

    /** The layout of this name, in any case. */
    public Optional<Layout> find(String name) {
        return Optional.ofNullable(stored().get(Names.fold(name))).map(bytes -> decode(name, bytes));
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
        Map<String, byte[]> stored = stored();
        String key = Names.fold(layout.name());
        if (!stored.containsKey(key) && stored.size() >= MAX_LAYOUTS) {
            throw new BadInputException("the limit is " + MAX_LAYOUTS + " layouts");
        }
        cluster.send(List.of(new ProducerRecord<>(Topics.LAYOUTS, key, Json.encode(VERSION, layout))));
        return stored.containsKey(key);
    }

    /** Removes a layout, and says whether there was one. */
    public boolean remove(String name) {
        String key = Names.fold(name);
        boolean there = stored().containsKey(key);
        if (there) {
            cluster.send(List.of(new ProducerRecord<String, byte[]>(Topics.LAYOUTS, key, null)));
        }
        return there;
    }

    private Map<String, byte[]> stored() {
        return Follower.readAll(cluster, Topics.LAYOUTS);
    }

    private static Layout decode(String name, byte[] bytes) {
        return Json.decode("the layout " + name, bytes, VERSION, Layout.class);
    }
}
