package org.spinwatch.dashboard;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.spinwatch.alerts.SampleAlert;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.archive.rescan.Rescanned;
import org.spinwatch.catalog.Uploads;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.time.Period;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.ingest.Probe;
import org.spinwatch.ingest.StreamReport;

/** The real work of the modules below the dashboard. That of the modules above it is tested in {@code cli}. */
record SiteServices(Cluster cluster, Path data, boolean ready) implements Services {
    @Override
    public String metrics() {
        return "meter{station=\"東京\"} 1\n";
    }

    @Override
    public Upload addTrack(Path file, String name, Track metadata) {
        return addTracks(file, name, metadata, null);
    }

    @Override
    public Upload addTracks(Path file, String name, Track metadata, String encoding) {
        Uploads.Added added = Uploads.add(cluster, data, file, name, metadata, encoding);
        return new Upload(added.track(), added.warnings(), added.tracks());
    }

    @Override
    public Rescanned rescan(String station, Period period, DoubleConsumer progress) {
        throw new UserException("this site has no archive module");
    }

    @Override
    public StreamReport testStream(String url) throws InterruptedException {
        return Probe.of(url);
    }

    @Override
    public List<String> earlierParameters() {
        return Schemes.standard().earlierParameters();
    }

    @Override
    public void sendSample(Subscription subscription) {
        SampleAlert.send(subscription, (rule, from, to) -> {
            throw new UserException("there is no play log here");
        });
    }
}
