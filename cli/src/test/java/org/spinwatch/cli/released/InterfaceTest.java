package org.spinwatch.cli.released;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.cli.Main;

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

    @ParameterizedTest
    @CsvSource({
        "fingerprint, org.spinwatch.fingerprint.Scheme",
        "events, org.spinwatch.events.Event",
        "ingest, org.spinwatch.ingest.IngestRole",
        "index-store, org.spinwatch.index.IndexStore",
        "stream-app, org.spinwatch.stream.MatcherRole",
        "alerts, org.spinwatch.alerts.AlertsRole",
        "dashboard, org.spinwatch.dashboard.DashboardRole"
    })
    void aLibraryModulesSignaturesStay(String module, Class<?> member) throws Exception {
        Promises.keep("java-" + module, Signatures.ofModule(member));
    }

    @Test
    void mainsSignaturesStay() throws IOException {
        Promises.keep("java-cli", Signatures.of(Main.class));
    }
}
