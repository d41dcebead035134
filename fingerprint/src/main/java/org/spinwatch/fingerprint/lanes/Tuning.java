package org.spinwatch.fingerprint.lanes;

final class Tuning {
    static java.util.function.BiConsumer<Lead, Evidence> probe = (a, b) -> {};
    static final boolean DEBUG = Boolean.getBoolean("debug");
    static final double PW = get("pw", 1);
    static final double NEED = get("need", 1);

    static double get(String name, double value) {
        return Double.parseDouble(System.getProperty(name, "" + value));
    }
}
