package org.spinwatch.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinwatch.cli.support.Spinwatch;

/** Runs the commands of a walk-through in docs/guides as they are written. */
final class Guide {
    private static final Pattern COMMAND = Pattern.compile("(?m)^bin/spinwatch (.*)");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

    private Guide() {}

    /** What each command printed. Files that they write go into {@code folder}. */
    static List<String> follow(String name, Path data, Path folder, String hook) throws IOException {
        String text = Files.readString(Path.of("../docs/guides", name + ".md"))
                .replace("\\\n", "")
                .replace("$(date +%Y-%m)", YearMonth.now(ZoneId.systemDefault()).toString())
                .replace("$SPINWATCH_DATA", data.toString())
                .replace("$HOOK", hook)
                .replace("$SMTP", "smtp://127.0.0.1:" + URI.create(hook).getPort());
        List<String> printed = new ArrayList<>();
        for (Matcher command = COMMAND.matcher(text); command.find(); ) {
            List<String> words = new ArrayList<>();
            for (Matcher word = WORD.matcher(command.group(1)); word.find(); ) {
                boolean output = !words.isEmpty() && words.get(words.size() - 1).equals("-o");
                words.add(output ? folder.resolve(word.group()).toString() : word.group(word.group(1) == null ? 0 : 1));
            }
            printed.add(Spinwatch.callWith(Map.of("SPINWATCH_DATA", data.toString()), words.toArray())
                    .ok());
        }
        assertThat(printed).isNotEmpty();
        return printed;
    }
}
