package org.spinwatch.fingerprint.lanes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/**
 * A neural network with one hidden layer of rectifiers. It only adds and multiplies, so every machine decides alike.
 *
 * <p>As text, its first line is the output's bias. Each further line is a hidden unit: its weight in the output, its
 * bias, and a weight for each feature.
 */
public final class Network {
    private final float bias;
    private final float[][] units;

    private Network(float bias, float[][] units) {
        this.bias = bias;
        this.units = units;
    }

    public static Network parse(String text) {
        String[] lines = text.split("\n", 0);
        float[][] units = new float[lines.length - 1][];
        for (int unit = 0; unit < units.length; unit++) {
            String[] numbers = lines[unit + 1].split(" ", 0);
            units[unit] = new float[numbers.length];
            for (int i = 0; i < numbers.length; i++) {
                units[unit][i] = Float.parseFloat(numbers[i]);
            }
        }
        return new Network(Float.parseFloat(lines[0]), units);
    }

    static Network named(String name) {
        try (InputStream in = requireNonNull(Network.class.getResourceAsStream(name + ".network"), name)) {
            return parse(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public double logOdds(float[] features) {
        if (features.length != units[0].length - 2) {
            throw new IllegalStateException("the network was fitted on " + (units[0].length - 2) + " features, not "
                    + features.length + ": run bin/bench fit");
        }
        double output = bias;
        for (float[] unit : units) {
            float sum = unit[1];
            for (int i = 0; i < features.length; i++) {
                sum += unit[i + 2] * features[i];
            }
            output += unit[0] * Math.max(0, sum);
        }
        return output;
    }

    public static double probability(double logOdds) {
        return 1 / (1 + StrictMath.exp(-logOdds));
    }
}
