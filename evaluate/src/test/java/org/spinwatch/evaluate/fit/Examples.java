package org.spinwatch.evaluate.fit;

import static org.spinwatch.evaluate.fit.Corpus.RATE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.spinwatch.evaluate.fit.Scene.Place;
import org.spinwatch.evaluate.fit.Scenes.Resemblance;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Matcher;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.fingerprint.lanes.Classifier.Observation;
import org.spinwatch.fingerprint.lanes.Classifiers;
import org.spinwatch.fingerprint.lanes.LaneScheme;

/**
 * What the matcher asks its models about a corpus's scenes, with the right answers. The matcher is answered from the
 * truth, so the examples do not depend on the models of the day.
 */
final class Examples {
    /**
     * A question and its right answer.
     *
     * @param source the same for all the examples of one track in one scene
     */
    record Example(String source, boolean yes, Observation seen, double weight) {
        Example(String source, boolean yes, Observation seen) {
            this(source, yes, seen, 1);
        }
    }

    /** Two tracks that agree this well for this long really hold the same audio, and say nothing about each other. */
    private static final double SAME_AGREEMENT = 0.5;

    private static final double SAME_SECONDS = 3;

    /** A true lead is weighed for this long before it is believed, so that there are examples of all ages. */
    private static final double DOUBTED_SECONDS = 6;

    /** Where the shared music agrees less than this, a look-alike cannot be told from any other audio. */
    private static final double AUDIBLE = 0.05;

    /** In noise, another passage of a track is hardly to be told from the right one, and the play would be true. */
    private static final double OTHER_PASSAGE_IN_NOISE = 0.05;

    /** Few tracks get through a street at all, so each one that does counts for more. */
    private static final double STREET_WEIGHT = 4;

    /** One voice reads many adverts, and says the same words in them. */
    private static final double SAME_VOICE_WEIGHT = 6;

    /** A lead that agrees less than this is faint. It is young for so many seconds off the line, and elsewhere. */
    private static final double FAINT = 0.3;

    private static final double YOUNG_ON_THE_LINE = 7;
    private static final double YOUNG_IN_NOISE = 5;

    /** A false lead that is shorter than {@link #SAME_SECONDS} and agrees this well has met a sound that tracks share. */
    private static final double SHARED_SOUND = 0.35;

    /** Ends the source of a lead whose track is on air, but not at the lead's place. */
    static final String OTHER_PASSAGE = ", another passage";

    final List<Example> leads = new ArrayList<>();
    final List<Example> differences = new ArrayList<>();
    double hours;

    private Examples() {}

    static Examples of(Corpus corpus, int scenes, long seed) {
        List<Examples> wholes = IntStream.range(0, corpus.tracks.size())
                .parallel()
                .mapToObj(track -> of(Scenes.whole(corpus, track), track, Map.of()))
                .toList();
        Map<String, Set<String>> versions = versions(wholes);
        Examples all = new Examples();
        List<Resemblance> resemblances = new ArrayList<>();
        for (int track = 0; track < wholes.size(); track++) {
            Set<String> same = versions.getOrDefault(String.valueOf(track), Set.of());
            Examples whole = wholes.get(track);
            whole.leads.removeIf(lead -> same.contains(lead.seen().trackId()));
            all.add(whole);
            Map<String, Observation> closest = new HashMap<>();
            whole.leads.forEach(lead ->
                    closest.merge(lead.seen().trackId(), lead.seen(), (a, b) -> closeness(a) >= closeness(b) ? a : b));
            for (Observation seen : closest.values()) {
                resemblances.add(new Resemblance(track, (int) (seen.startSeconds() * RATE)));
            }
        }
        IntStream.range(0, scenes)
                .parallel()
                .mapToObj(scene -> of(new Scenes(corpus, seed * scenes + scene).any(resemblances), scene, versions))
                .forEachOrdered(all::add);
        all.leads.removeIf(lead -> !lead.yes()
                && seconds(lead.seen()) < SAME_SECONDS
                && lead.seen().agreement() >= SHARED_SOUND);
        all.leads.replaceAll(lead -> !lead.yes() && corpus.isSpoken(lead.seen().trackId())
                ? new Example(lead.source(), false, lead.seen(), SAME_VOICE_WEIGHT * lead.weight())
                : lead);
        return all;
    }

    private static double closeness(Observation seen) {
        return seen.agreement() * Math.sqrt(seconds(seen));
    }

    private static double seconds(Observation seen) {
        return seen.endSeconds() - seen.startSeconds();
    }

    private static Map<String, Set<String>> versions(List<Examples> wholes) {
        Map<String, Set<String>> versions = new HashMap<>();
        for (int track = 0; track < wholes.size(); track++) {
            for (Example lead : wholes.get(track).leads) {
                Observation seen = lead.seen();
                if (seen.agreement() >= SAME_AGREEMENT && seconds(seen) >= SAME_SECONDS) {
                    versions.computeIfAbsent(String.valueOf(track), id -> new HashSet<>())
                            .add(seen.trackId());
                    versions.computeIfAbsent(seen.trackId(), id -> new HashSet<>())
                            .add(String.valueOf(track));
                }
            }
        }
        return versions;
    }

    private void add(Examples more) {
        leads.addAll(more.leads);
        differences.addAll(more.differences);
        hours += more.hours;
    }

    private static Examples of(Scene scene, int number, Map<String, Set<String>> versions) {
        Set<String> hidden = new HashSet<>(scene.hidden());
        scene.hidden().forEach(id -> hidden.addAll(versions.getOrDefault(id, Set.of())));
        hidden.addAll(versions.getOrDefault(scene.trackId(), Set.of()));
        hidden.remove(scene.trackId());
        Examples examples = new Examples();
        String source = number + " (" + scene.kind() + ") against ";
        // While no lead is believed, the search goes on and finds more that resembles the air.
        boolean believes = number % 3 > 0 || scene.trackId().equals(Scene.MADE);
        Classifiers truth = new Classifiers(
                seen -> examples.weigh(scene, source + seen.trackId(), seen) && believes ? 100 : -100,
                seen -> examples.examine(scene, source + seen.trackId(), seen) ? 100 : -100);
        Matcher matcher = new LaneScheme(truth).newMatcher(without(scene.index(), hidden), report -> {});
        matcher.accept(scene.air(), 0, scene.air().length);
        matcher.finish();
        examples.hours = scene.air().length / 3600.0 / RATE;
        return examples;
    }

    /** Leads that are partly right, or that follow a repeat within the right track, are no example of either. */
    private boolean weigh(Scene scene, String source, Observation seen) {
        if (!seen.trackId().equals(scene.trackId())) {
            leads.add(new Example(source, false, seen));
            return false;
        }
        boolean lookAlike = !scene.differing().isEmpty();
        if (!scene.isOnLine(seen)) {
            if (!lookAlike
                    && seen.agreement() < SAME_AGREEMENT
                    && scene.airedShare(seen) > 0.9
                    && scene.isOnOtherPassage(seen)) {
                double weight = scene.place() == Place.LINE ? 1 : OTHER_PASSAGE_IN_NOISE;
                leads.add(new Example(source + OTHER_PASSAGE, false, seen, weight));
            }
            return false;
        }
        if (scene.airedShare(seen) < 0.6) {
            return false;
        }
        if (!lookAlike || scene.differingShare(seen) > 0.9) {
            leads.add(new Example(source, !lookAlike, seen, lookAlike ? 1 : weightIfTrue(scene, seen)));
        }
        return seconds(seen) >= DOUBTED_SECONDS
                || (lookAlike && seen.agreement() > 0.5 && scene.differingShare(seen) < 0.5);
    }

    /** A faint lead need not be believed in its first seconds: if it is true, it will be later. */
    private static double weightIfTrue(Scene scene, Observation seen) {
        double young = scene.place() == Place.LINE ? YOUNG_ON_THE_LINE : YOUNG_IN_NOISE;
        double ripeness = seen.agreement() < FAINT ? Math.min(1, Math.pow(seconds(seen) / young, 4)) : 1;
        return ripeness * (scene.place() == Place.STREET ? STREET_WEIGHT : 1);
    }

    /** Noise hides what is missing, and so does a voice that leaves nothing of the music from beginning to end. */
    private boolean examine(Scene scene, String source, Observation seen) {
        double share = scene.differingShare(seen);
        boolean partly = scene.differing().cardinality() < (scene.end() - scene.start()) / 2;
        boolean audible = scene.place() == Place.LINE && (partly || seen.agreement() >= AUDIBLE);
        if (scene.isOnLine(seen) && (share < 0.25 || (share > 0.7 && audible))) {
            differences.add(new Example(source, share > 0.5, seen));
        }
        return share > 0.5;
    }

    private static Index without(Index whole, Set<String> hidden) {
        return new Index() {
            @Override
            public void lookup(int[] keys, int count, Hits hits) {
                whole.lookup(keys, count, (key, recording, frame, check) -> {
                    if (!hidden.contains(whole.reference(recording).trackId())) {
                        hits.hit(key, recording, frame, check);
                    }
                });
            }

            @Override
            public Reference reference(long recording) {
                return whole.reference(recording);
            }
        };
    }
}
