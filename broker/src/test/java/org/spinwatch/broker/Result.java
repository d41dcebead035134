package org.spinwatch.broker;

/** How a command ended. */
public record Result(int exit, String out, String err) {
    /** The output of a command that must have succeeded. */
    public String ok() {
        if (exit != 0) {
            throw new AssertionError("exit status " + exit + "\n" + out + err);
        }
        return out;
    }
}
