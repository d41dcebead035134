package org.spinwatch.fingerprint.lanes;

/** The plain transform that the fast ones are held against. */
final class Fourier {
    private Fourier() {}

    /** The first bins of a Hann window that is centred on a frame. */
    static double[] power(short[] audio, int frame, int size, int bins) {
        double[] cosines = new double[size];
        for (int i = 0; i < size; i++) {
            cosines[i] = Math.cos(2 * Math.PI * i / size);
        }
        double[] power = new double[bins];
        for (int bin = 0; bin < power.length; bin++) {
            double re = 0;
            double im = 0;
            for (int i = 0; i < size; i++) {
                double sample = audio[frame * Grid.HOP - size / 2 + i] * (1 - cosines[i]);
                re += sample * cosines[bin * i % size];
                im += sample * cosines[(bin * i + size / 4) % size];
            }
            power[bin] = re * re + im * im;
        }
        return power;
    }
}
