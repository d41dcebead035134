package org.spinwatch.evaluate.fit;

import static org.spinwatch.evaluate.Effects.gain;
import static org.spinwatch.evaluate.fit.Corpus.LEVEL;
import static org.spinwatch.evaluate.fit.Corpus.RATE;
import static org.spinwatch.evaluate.fit.Transmission.EFFECTS;
import static org.spinwatch.evaluate.fit.Transmission.duck;
import static org.spinwatch.evaluate.fit.Transmission.overlay;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.spinwatch.evaluate.Effects;
import org.spinwatch.evaluate.fit.Scene.Place;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.MemoryIndex;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

/** Mixes one scene from a seed. */
final class Scenes {
    /** A place in a track that resembles another track. */
    record Resemblance(int track, int sample) {}

    private final Corpus corpus;
    private final Random random;
    private final Transmission transmission;
    private final Set<String> hidden = new HashSet<>();
    private final BitSet differing = new BitSet();
    private final StringBuilder kind = new StringBuilder();

    /** The track that nothing else in the scene may be taken from. */
    private int subject = -1;

    Scenes(Corpus corpus, long seed) {
        this.corpus = corpus;
        random = new Random(new SplittableRandom(seed).nextLong());
        transmission = new Transmission(random);
    }

    /** A whole track as it is, against all the others. */
    static Scene whole(Corpus corpus, int track) {
        Set<String> own = Set.of(String.valueOf(track));
        return new Scene(
                "whole " + corpus.names.get(track),
                corpus.tracks.get(track),
                corpus.index,
                own,
                "",
                0,
                0,
                0,
                1,
                new BitSet(),
                Place.LINE);
    }

    Scene any(List<Resemblance> resemblances) {
        int choice = random.nextInt(20);
        if (choice < 8) {
            return catalogued();
        }
        if (choice < 10) {
            int length = samples(20, 40);
            return uncatalogued(random.nextInt(3) > 0 ? corpus.talk(random, length) : anyMusic(length));
        }
        if (choice < 13 && !resemblances.isEmpty()) {
            Resemblance place = resemblances.get(random.nextInt(resemblances.size()));
            hidden.add(String.valueOf(place.track()));
            kind.append(corpus.names.get(place.track())).append(' ');
            return uncatalogued(
                    corpus.music(place.track(), Math.max(0, place.sample() - samples(0, 6)), samples(12, 30)));
        }
        return choice < 15 ? sharedPart() : voiced(choice < 17);
    }

    private Scene catalogued() {
        subject = random.nextInt(corpus.tracks.size());
        int length = random.nextInt(4) == 0 ? samples(1, 5) : samples(8, 25);
        int offset = random.nextInt(corpus.tracks.get(subject).length - length);
        kind.append("track");
        return air(corpus.music(subject, offset, length), corpus.index, String.valueOf(subject), offset, 0.75);
    }

    private Scene uncatalogued(float[] music) {
        kind.append("other music");
        return air(music, corpus.index, "", 0, 0.7);
    }

    /** Two pieces of music with one bass line, drum loop or backing. */
    private Scene sharedPart() {
        int length = samples(15, 30);
        double tempo = random.nextDouble(90, 140);
        double seconds = (double) length / RATE;
        int part = random.nextInt(5);
        float[] shared = switch (part) {
            case 0 -> Tune.drums(random.nextLong(), tempo, seconds, RATE);
            case 1 -> Tune.bass(random.nextLong(), tempo, seconds, RATE);
            case 2 -> EFFECTS.lowPass(anyMusic(length), random.nextDouble(150, 500));
            default -> anyMusic(length);
        };
        double decibels = random.nextDouble(-4, 4);
        float[][] pieces = new float[2][];
        for (int i = 0; i < pieces.length; i++) {
            float[] own = part < 2
                    ? Tune.melody(random.nextLong(), tempo, seconds, RATE)
                    : EFFECTS.highPass(anyMusic(length), 200);
            pieces[i] = Effects.under(shared, own, decibels);
        }
        boolean itself = random.nextInt(4) == 0;
        differing.set(0, itself ? 0 : length);
        kind.append(itself ? "mix" : "shared part " + part);
        return airAgainst(pieces[0], pieces[itself ? 0 : 1], 0.4);
    }

    /** An advert or a song, and on air either that or a look-alike with other words or none. */
    private Scene voiced(boolean itself) {
        int length = samples(15, 40);
        boolean sung = random.nextBoolean();
        float[] music = random.nextInt(12) == 0 && itself ? new float[length] : anyMusic(length);
        double level = gain(sung ? random.nextDouble(-4, 5) : random.nextDouble(3, 16));
        BitSet phrases = phrases(length, sung);
        if (!sung && random.nextBoolean()) {
            duck(music, phrases.nextSetBit(0) - RATE / 3, phrases.length() + RATE / 3, 1 / level, RATE / 3);
            level = 1;
        }
        float[] words = voice(length, sung, phrases);
        float[] track = music.clone();
        overlay(track, 0, words, level);
        if (itself && random.nextInt(3) == 0) {
            for (int at = samples(1, 5); at < length; at += samples(2, 8)) {
                duck(words, at, at + samples(0.2, 0.7), 0, 40);
            }
        } else if (!itself) {
            int span = random.nextInt(3) == 0 ? samples(3, 8) : length;
            int from = random.nextBoolean() ? Math.max(0, phrases.length() - span) : random.nextInt(length - span + 1);
            float[] others = random.nextInt(3) == 0 ? new float[length] : voice(length, sung, phrases);
            int to = Math.min(length, from + span);
            System.arraycopy(others, from, words, from, to - from);
            differing.set(from, to);
            differing.and(phrases);
        }
        overlay(music, 0, words, level);
        kind.append(sung ? "song" : "advert").append(itself ? "" : " look-alike");
        return airAgainst(track, music, itself ? 0.7 : 0.2);
    }

    private BitSet phrases(int length, boolean sung) {
        BitSet phrases = new BitSet();
        int end = length - samples(0, 3);
        for (int at = samples(0, 4); at < end; at += samples(0.5, 3)) {
            int until = Math.min(end, at + (sung ? samples(3, 9) : length));
            phrases.set(at, until);
            at = until;
        }
        return phrases;
    }

    private float[] voice(int length, boolean sung, BitSet phrases) {
        // A singer holds each sound for longer, and has a hall behind them.
        double pace = sung && random.nextBoolean() ? random.nextDouble(0.35, 0.7) : 1;
        float[] voice = corpus.talk(random, (int) (length * pace));
        voice = Arrays.copyOf(pace == 1 ? voice : EFFECTS.atTempo(voice, pace), length);
        voice = random.nextBoolean() ? transmission.processed(voice) : voice;
        voice = sung && random.nextBoolean() ? transmission.reverberant(voice, random.nextDouble(3, 15)) : voice;
        for (int i = phrases.nextClearBit(0); i < length; i = phrases.nextClearBit(i + 1)) {
            voice[i] = 0;
        }
        return voice;
    }

    private Scene airAgainst(float[] track, float[] aired, double damagedShare) {
        MemoryIndex index = new MemoryIndex();
        Corpus.fingerprint(Audio.toPcm(Audio.atLevel(track, LEVEL))).ifPresent(made -> index.add(Scene.MADE, made));
        return air(aired, index, Scene.MADE, 0, damagedShare);
    }

    /** Puts audio on air between other things, and covers or damages it in so many of all cases. */
    private Scene air(float[] audio, Index index, String trackId, int offset, double damagedShare) {
        int change = random.nextInt(10);
        double speed = change < 2 ? random.nextDouble(0.95, 1.05) : change == 2 ? random.nextDouble(0.92, 1.08) : 1;
        float[] aired = change < 2 ? Audio.atSpeed(audio, speed) : change == 2 ? EFFECTS.atTempo(audio, speed) : audio;
        aired = Audio.atLevel(aired, LEVEL);
        int damage = random.nextDouble() < damagedShare ? random.nextInt(12) : -1;
        cover(aired, damage);
        int fade = Math.min(aired.length / 5, random.nextBoolean() ? RATE / 50 : samples(0.3, 3));
        duck(aired, -fade, fade, 0, fade);
        duck(aired, aired.length - fade, aired.length + fade, 0, fade);
        // Around an excerpt, the track's line is examined too.
        int around = offset > 0 && random.nextBoolean() ? samples(6, 12) : samples(2, 4);
        float[] before = filler(around);
        int start = Math.max(0, before.length - fade);
        int end = start + aired.length;
        float[] air = Arrays.copyOf(before, end + around);
        overlay(air, start, Audio.atLevel(aired, LEVEL), 1);
        overlay(air, end - fade, filler(around + fade), 1);
        air = transmission.processed(air);
        Place place = Place.LINE;
        if (damage >= 7 && damage < 11) {
            float[] people = corpus.talk(random, air.length);
            place = random.nextInt(5) < 2 ? Place.STREET : Place.ROOM;
            air = place == Place.STREET ? transmission.outdoors(air, people) : transmission.inNoise(air);
        }
        air = damage == 11 ? transmission.starved(air) : air;
        air = Audio.mix(
                Audio.atLevel(air, LEVEL * gain(random.nextDouble(-12, 4))), Audio.noise(start, air.length, 2e-4));
        kind.append(", damage ").append(damage).append(", ").append(place);
        return new Scene(
                kind.toString(), Audio.toPcm(air), index, hidden, trackId, start, end, offset, speed, differing, place);
    }

    private void cover(float[] aired, int damage) {
        switch (damage) {
            case 0, 1, 2, 3 -> overlay(aired, 0, corpus.talk(random, aired.length), gain(random.nextDouble(-3, 15)));
            case 4 -> overlay(aired, 0, anyMusic(aired.length), gain(random.nextDouble(-9, 2)));
            case 5, 6 -> {
                // A presenter pulls the fader down, or a station's name is dropped in.
                for (int at = samples(0, 8); at < aired.length; at += samples(4, 15)) {
                    int length = samples(1, 9);
                    double ducked = random.nextInt(6) == 0 ? 0 : gain(random.nextDouble(-24, 0));
                    duck(aired, at, at + length, ducked, samples(0.02, 0.6));
                    float[] over = random.nextInt(4) == 0 ? anyMusic(length) : corpus.talk(random, length);
                    overlay(aired, at, over, gain(random.nextDouble(-6, 4)));
                    at += length;
                }
            }
            default -> {}
        }
    }

    private float[] filler(int length) {
        return switch (random.nextInt(7)) {
            case 0 -> new float[length];
            case 1, 2, 3 -> corpus.talk(random, length);
            default -> anyMusic(length);
        };
    }

    /** Music that the scene's catalogue does not have. */
    private float[] anyMusic(int length) {
        int track = random.nextInt(corpus.musicTracks);
        track = track == subject ? (track + 1) % corpus.musicTracks : track;
        hidden.add(String.valueOf(track));
        return corpus.music(track, random.nextInt(Math.max(1, corpus.tracks.get(track).length - length)), length);
    }

    private int samples(double leastSeconds, double mostSeconds) {
        return (int) (random.nextDouble(leastSeconds, mostSeconds) * RATE);
    }
}
