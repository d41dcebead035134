package org.spinwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.spinwatch.cli.support.Spinwatch;

class HelpTest {
    @Test
    void theCommandsAreListedInGroupsWithEvaluateLast() {
        String help = Spinwatch.call("--help").ok();

        assertThat(help)
                .containsSubsequence(
                        "Monitor stations:",
                        "  demo ",
                        "  alert ",
                        "Read the play log:",
                        "  plays ",
                        "Check what was promised:",
                        "  verify ",
                        "Search recordings and the archive:",
                        "  scan ",
                        "Find what is not in the catalogue:",
                        "  discover ",
                        "  item ",
                        "Compare the fingerprint schemes",
                        "  evaluate ");
        assertThat(help.substring(help.indexOf("  evaluate "))).doesNotContainPattern("\\n {2}\\S");
    }
}
