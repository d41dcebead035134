package org.spinwatch.cli.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A list of facts about the interface, one a line. Facts may be added, except that a released one may not come to
 * require more of those who use it: {@code SUBJECT requires WHAT} may go, and may come only with a new subject.
 */
final class Promises {
    static final String REQUIRES = " requires ";

    private static final Path FOLDER = Path.of("src", "test", "resources", "interface");

    private Promises() {}

    /** Fails if the list's promises are broken. If they are not, {@code -Dinterface.write} writes the list anew. */
    static void keep(String list, Collection<String> facts) throws IOException {
        Path file = FOLDER.resolve(list + ".txt");
        boolean write = Boolean.getBoolean("interface.write");
        Set<String> now = new TreeSet<>(facts);
        List<String> broken =
                write && Files.notExists(file) ? List.of() : broken(new TreeSet<>(Files.readAllLines(file)), now);
        if (!broken.isEmpty()) {
            throw new AssertionError("a program written against a release would break (" + file
                    + ", docs/releases.md):\n  " + String.join("\n  ", broken));
        }
        if (write) {
            Files.createDirectories(FOLDER);
            Files.writeString(file, String.join("\n", now) + "\n");
        }
    }

    static List<String> broken(Set<String> released, Set<String> now) {
        List<String> broken = new ArrayList<>();
        for (String fact : released) {
            if (!fact.contains(REQUIRES) && !now.contains(fact)) {
                broken.add("gone or changed: " + fact);
            }
        }
        for (String fact : now) {
            int at = fact.indexOf(REQUIRES);
            if (at >= 0 && released.contains(fact.substring(0, at)) && !released.contains(fact)) {
                broken.add("newly required: " + fact);
            }
        }
        return broken;
    }
}
