package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;

/** The numbers that a {@link Classifier} is given, in the order in which they are added. */
final class Features {
    private final float[] values = new float[96];
    private int count;

    void add(double... more) {
        for (double value : more) {
            values[count++] = (float) value;
        }
    }

    float[] toArray() {
        return Arrays.copyOf(values, count);
    }
}
