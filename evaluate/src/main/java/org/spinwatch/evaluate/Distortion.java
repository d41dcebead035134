package org.spinwatch.evaluate;

import static java.util.stream.Collectors.joining;
import static org.spinwatch.evaluate.Effects.FULL_RATE;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import org.spinwatch.codec.Encoding;
import org.spinwatch.fingerprint.synth.Audio;

/** One thing that happens to audio on its way to air, written {@code kind:amount}. */
public record Distortion(Kind kind, double amount) {
    public static final String USUAL =
            "clear,mp3:128,mp3:32,mp3:8,aac:48,opus:24,opus:6,equaliser:3,telephone,echo:100,reverb:1.5,"
                    + "white:20,noise:10,noise:5,noise:0,room:10,room:0,speed:-2,speed:2,speed:4,tempo:-4,tempo:4,tempo:8,"
                    + "over:6,over:0,over:-6,short:5";

    /** The sample rate of the lowest bit rates, which MP3 does not offer at {@link Sound#RATE}. */
    private static final int LOW_RATE = 22_050;

    /** With what the amount means, and its range. A kind without a unit takes no amount. */
    public enum Kind {
        CLEAR("", 0, 0),
        MP3("kbit/s", 8, 320),
        AAC("kbit/s", 8, 256),
        OPUS("kbit/s", 6, 256),
        WMA("kbit/s", 24, 192),
        EQUALISER("dB up and down", 0, 20),
        LOWPASS("Hz", 200, 20_000),
        TELEPHONE("", 0, 0),
        ECHO("ms of delay", 1, 2000),
        REVERB("seconds of decay", 0.1, 10),
        WHITE("dB above white noise", -30, 60),
        NOISE("dB above pink noise", -30, 60),
        MICROPHONE("dB above a room's noise", -30, 60),
        ROOM("dB above a busy room's noise and babble", -30, 60),
        SPEED("% faster and higher", -25, 25),
        TEMPO("% faster at the same pitch", -25, 25),
        OVER("dB above other music", -30, 60),
        SHORT("seconds on air", 1, 60);

        final String unit;
        final double least;
        final double most;

        Kind(String unit, double least, double most) {
            this.unit = unit;
            this.least = least;
            this.most = most;
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Reads a distortion, or throws {@link IllegalArgumentException}. */
    public static Distortion parse(String text) {
        String[] parts = text.strip().split(":", 2);
        Kind kind = Arrays.stream(Kind.values())
                .filter(each -> each.label().equalsIgnoreCase(parts[0]))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown distortion '" + text + "'; choose from "
                        + Arrays.stream(Kind.values()).map(Kind::label).collect(joining(", "))));
        if (kind.unit.isEmpty()) {
            if (parts.length > 1) {
                throw new IllegalArgumentException("'" + text + "': " + kind.label() + " takes no amount");
            }
            return new Distortion(kind, 0);
        }
        boolean isNumber = parts.length > 1 && parts[1].matches("[-+]?\\d+(\\.\\d+)?");
        double amount = isNumber ? Double.parseDouble(parts[1]) : Double.NaN;
        if (amount >= kind.least && amount <= kind.most) {
            return new Distortion(kind, amount);
        }
        throw new IllegalArgumentException("'%s': write %s:N, with N from %s to %s (%s)"
                .formatted(text, kind.label(), plain(kind.least), plain(kind.most), kind.unit));
    }

    public static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    String name() {
        return kind.label() + (kind.unit.isEmpty() ? "" : ":" + plain(amount));
    }

    /** Track seconds per aired second. */
    double speed() {
        return kind == Kind.SPEED || kind == Kind.TEMPO ? 1 + amount / 100 : 1;
    }

    /** What airs of one excerpt. {@code stranger} gives music that is not in the catalogue. */
    float[] apply(float[] audio, long seed, Supplier<float[]> stranger) {
        return switch (kind) {
            case CLEAR, MP3, AAC, OPUS, WMA -> audio;
            case EQUALISER -> FULL_RATE.equalise(audio, amount);
            case LOWPASS -> FULL_RATE.lowPass(audio, amount);
            case TELEPHONE -> FULL_RATE.telephone(audio);
            case ECHO -> FULL_RATE.echo(audio, amount / 1000, 0.4);
            case REVERB -> FULL_RATE.reverberate(audio, amount);
            case WHITE -> Effects.under(audio, Audio.noise(seed, audio.length, 1), amount);
            case NOISE -> Effects.under(audio, FULL_RATE.pinkNoise(seed, audio.length), amount);
            case MICROPHONE ->
                Effects.under(FULL_RATE.reverberate(audio, 0.4), FULL_RATE.pinkNoise(seed, audio.length), amount);
            case ROOM -> new Room(FULL_RATE).heard(audio, seed, amount);
            case SPEED -> Audio.atSpeed(audio, speed());
            case TEMPO -> FULL_RATE.atTempo(audio, speed());
            case OVER -> Effects.under(audio, stranger.get(), amount);
            case SHORT -> Arrays.copyOf(audio, Math.min(audio.length, (int) (amount * Sound.RATE)));
        };
    }

    /** How the whole broadcast is then sent, in mono. */
    Encoding encoding() {
        int bitRate = (int) (amount * 1000);
        return switch (kind) {
            case MP3 -> Encoding.MP3.at(amount < 32 ? LOW_RATE : Sound.RATE, 1, bitRate);
            case AAC -> Encoding.M4A.at(amount < 16 ? LOW_RATE : Sound.RATE, 1, bitRate);
            case OPUS -> Encoding.OPUS.at(Encoding.OPUS.rate(), 1, bitRate);
            case WMA -> Encoding.WMA.at(Sound.RATE, 1, bitRate);
            default -> Sound.LOSSLESS;
        };
    }
}
