package org.spinwatch.evaluate.fit;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.spinwatch.evaluate.fit.Examples.Example;
import org.spinwatch.fingerprint.lanes.Network;

/** Fits a {@link Network} by least logistic loss, with Adam and weight decay. The same examples give the same one. */
final class Trainer {
    private static final int MEMBERS = 4;
    private static final int UNITS = 16;
    private static final int BATCH = 128;
    private static final int EPOCHS = 10;
    private static final double RATE = 0.003;
    private static final double DECAY = 0.05;

    /** Features are moved by up to this many deviations, so that odds change smoothly where examples are few. */
    private static final double JITTER = 0.35;

    private final List<Example> examples;
    private final int width;
    private final double[] means;
    private final double[] deviations;

    /** As in {@link Network}, but for standardised features. The last row holds the output's bias. */
    private final float[][] weights;

    private final float[][] gradients;
    private final float[][] moments;
    private final float[][] squares;
    private final Random random;
    private int updates;

    private Trainer(List<Example> examples, long seed) {
        this.examples = examples;
        random = new Random(seed);
        width = examples.get(0).seen().features().length;
        means = IntStream.range(0, width).mapToDouble(i -> moment(i, 0, 1)).toArray();
        deviations = IntStream.range(0, width)
                .mapToDouble(i -> Math.sqrt(moment(i, means[i], 2)) + 0.01)
                .toArray();
        weights = new float[UNITS + 1][width + 2];
        gradients = new float[UNITS + 1][width + 2];
        moments = new float[UNITS + 1][width + 2];
        squares = new float[UNITS + 1][width + 2];
        for (int unit = 0; unit < UNITS; unit++) {
            for (int i = 0; i < width + 2; i++) {
                weights[unit][i] = (float) (random.nextGaussian() / Math.sqrt(width));
            }
        }
    }

    private double moment(int feature, double about, int power) {
        return examples.stream()
                .mapToDouble(example -> Math.pow(example.seen().features()[feature] - about, power))
                .average()
                .orElseThrow();
    }

    /** Fits several small networks, and gives the text of their mean, which depends far less on chance. */
    static String fit(List<Example> examples) {
        List<Trainer> members = IntStream.range(0, MEMBERS)
                .parallel()
                .mapToObj(seed -> new Trainer(examples, seed).fitted())
                .toList();
        double bias =
                members.stream().mapToDouble(member -> member.weights[UNITS][0]).sum() / MEMBERS;
        return number(bias) + "\n" + members.stream().map(Trainer::units).collect(joining());
    }

    private Trainer fitted() {
        // The examples of one source are much alike, so together they count only as their number's root.
        Map<String, Long> counts = examples.stream().collect(groupingBy(Example::source, counting()));
        List<Example> order = new ArrayList<>(examples);
        long total = (long) EPOCHS * order.size();
        long done = 0;
        for (int epoch = 0; epoch < EPOCHS; epoch++) {
            Collections.shuffle(order, random);
            for (Example example : order) {
                learn(example, example.weight() / Math.sqrt((double) counts.get(example.source())));
                if (++done % BATCH == 0) {
                    update(RATE * (1 - (double) done / total));
                }
            }
        }
        return this;
    }

    private void learn(Example example, double weight) {
        float[] input = new float[width + 2];
        input[1] = 1;
        for (int i = 0; i < width; i++) {
            input[i + 2] = (float)
                    ((example.seen().features()[i] - means[i]) / deviations[i] + JITTER * random.nextDouble(-1, 1));
        }
        float[] outputs = new float[UNITS];
        double logOdds = weights[UNITS][0];
        for (int unit = 0; unit < UNITS; unit++) {
            float sum = 0;
            for (int i = 1; i < input.length; i++) {
                sum += weights[unit][i] * input[i];
            }
            outputs[unit] = Math.max(0, sum);
            logOdds += weights[unit][0] * outputs[unit];
        }
        float error = (float) (weight * (Network.probability(logOdds) - (example.yes() ? 1 : 0)));
        gradients[UNITS][0] += error;
        for (int unit = 0; unit < UNITS; unit++) {
            if (outputs[unit] > 0) {
                float share = error * weights[unit][0];
                float[] gradient = gradients[unit];
                for (int i = 0; i < input.length; i++) {
                    gradient[i] += share * input[i];
                }
                gradient[0] += error * outputs[unit];
            }
        }
    }

    private void update(double rate) {
        updates++;
        double step = rate * Math.sqrt(1 - Math.pow(0.999, updates)) / (1 - Math.pow(0.9, updates));
        for (int unit = 0; unit < weights.length; unit++) {
            for (int i = 0; i < width + 2; i++) {
                float gradient = gradients[unit][i];
                gradients[unit][i] = 0;
                moments[unit][i] += 0.1f * (gradient - moments[unit][i]);
                squares[unit][i] += 0.001f * (gradient * gradient - squares[unit][i]);
                weights[unit][i] -= (float) (step * moments[unit][i] / (Math.sqrt(squares[unit][i]) + 1e-8)
                        + rate * DECAY * weights[unit][i]);
            }
        }
    }

    /** The standardising is folded into the weights. */
    private String units() {
        StringBuilder text = new StringBuilder();
        for (int unit = 0; unit < UNITS; unit++) {
            double bias = weights[unit][1];
            StringJoiner line = new StringJoiner(" ");
            for (int i = 0; i < width; i++) {
                bias -= weights[unit][i + 2] * means[i] / deviations[i];
                line.add(number(weights[unit][i + 2] / deviations[i]));
            }
            text.append(number(weights[unit][0] / MEMBERS) + " " + number(bias) + " " + line + "\n");
        }
        return text.toString();
    }

    private static String number(double value) {
        return new BigDecimal(value, new MathContext(4)).toString();
    }
}
