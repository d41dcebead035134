package org.spinwatch.fingerprint.lanes;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Agreement over the course of a play, in a bounded number of points: each time they run out, pairs are merged. */
final class StrengthCurve {
    private static final int MOST_POINTS = 240;

    private final byte[] percents = new byte[MOST_POINTS];
    private int points;
    private int stepsPerPoint = 1;
    private int steps;
    private int sum;

    /** Takes the next step's agreement. */
    void add(double agreement) {
        sum += (int) Math.round(100 * Math.max(0, agreement));
        if (++steps < stepsPerPoint) {
            return;
        }
        percents[points++] = (byte) (sum / steps);
        sum = 0;
        steps = 0;
        if (points == MOST_POINTS) {
            points /= 2;
            stepsPerPoint *= 2;
            for (int i = 0; i < points; i++) {
                percents[i] = (byte) ((percents[2 * i] + percents[2 * i + 1] + 1) / 2);
            }
        }
    }

    /** Takes a step in which there was nothing to compare. */
    void repeat() {
        add(points == 0 ? 0 : percents[points - 1] / 100.0);
    }

    /** The points that cover the first steps. */
    List<Integer> first(long stepCount) {
        List<Integer> values = new ArrayList<>();
        for (int i = 0; i < points && (long) i * stepsPerPoint < stepCount; i++) {
            values.add((int) percents[i]);
        }
        return List.copyOf(values);
    }

    void write(DataOutput out) throws IOException {
        out.writeByte(points);
        out.write(percents, 0, points);
        out.writeInt(stepsPerPoint);
        out.writeInt(steps);
        out.writeInt(sum);
    }

    void read(DataInput in) throws IOException {
        points = in.readUnsignedByte();
        in.readFully(percents, 0, points);
        stepsPerPoint = in.readInt();
        steps = in.readInt();
        sum = in.readInt();
    }
}
