package org.spinwatch.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.dashboard.http.Probes;

/** One dashboard and one browser for all the tests of a class. No test may leave an error in the console. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class InBrowser {
    /** Where downloads go. */
    Path folder;

    ServedSite site;
    Api api;
    Browser browser;

    /** What the address of every view starts with. */
    String page;

    /** Stores what all the tests share. */
    void furnish() throws Exception {}

    Probes probes() {
        return ServedSite.READY;
    }

    @BeforeAll
    void takeFolder(@TempDir Path given) {
        folder = given;
    }

    /** Not before all, so that each test is counted as skipped if there is no browser. */
    @BeforeEach
    void start() throws Exception {
        Browser.assumeInstalled();
        if (site == null) {
            site = new ServedSite(folder.resolve("data"));
            int port = site.dashboard(null, null, probes()).port();
            api = new Api(port);
            page = "http://127.0.0.1:" + port + "/#/";
            browser = new Browser(folder);
            furnish();
        }
        browser.resize(1280);
    }

    @AfterEach
    void theConsoleIsClean() {
        if (browser != null) {
            assertThat(browser.errors()).isEmpty();
        }
    }

    @AfterAll
    void stop() {
        try (ServedSite started = site) {
            if (started != null && browser != null) {
                browser.close();
            }
        }
    }
}
