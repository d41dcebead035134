package org.spinwatch.cli.released;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The promises that can be read off the classes. */
class InterfaceTest {
    @Test
    void commandsAndFlagsStay() throws IOException {
        Promises.keep("commands", CommandTree.commands());
    }

    @Test
    void settingsStay() throws IOException {
        Promises.keep("settings", CommandTree.settings());
    }

    @Test
    void eventFieldsStay() throws IOException {
        Promises.keep("events", Outputs.events());
    }
}
