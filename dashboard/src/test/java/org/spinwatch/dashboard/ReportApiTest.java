package org.spinwatch.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.archive.Site.eventually;
import static org.spinwatch.archive.Site.played;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.core.model.Track;

/** Layouts and groups of stations, through the API. */
class ReportApiTest {
    private static final byte[] NO_BODY = new byte[0];

    private static ServedSite site;
    private static Api api;

    @BeforeAll
    static void start(@TempDir Path data) {
        site = new ServedSite(data);
        api = new Api(site.dashboard(null, null).port());
        site.send(played("fm", Track.bare("song", 200), Instant.parse("2025-03-01T12:00:00Z"), 200));
        eventually(() -> api.get("plays").get("plays").size() == 1);
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @Test
    void aLayoutIsSavedSentBackUsedAndRemoved() {
        JsonNode saved = api.call(
                201,
                "PUT",
                "layouts/PRS%20radio",
                "{'columns':[{'field':'Title'},{'field':'length','heading':'Secs'}],'lengthFormat':'s','encoding':'UTF8'}");
        assertThat(api.call(200, "PUT", "layouts/PRS%20radio", saved.toString()))
                .isEqualTo(saved)
                .isEqualTo(api.get("layouts/prs%20radio"));
        assertThat(api.get("layouts").get("layouts")).containsExactly(saved);

        assertThat(new String(
                        api.send(200, "GET", "report?layout=prs+radio", NO_BODY).body(), UTF_8))
                .isEqualTo("Title,Secs\r\nsong,200\r\n");
        assertThat(api.send(200, "GET", "report?layout=prs+radio&format=xlsx", NO_BODY)
                        .headers()
                        .firstValue("Content-Disposition")
                        .orElseThrow())
                .matches(".*\"PRS_radio-20250301-\\d{8}\\.xlsx\"");
        assertThat(api.refused(400, "GET", "report?layout=prs+radio&format=jsonl", ""))
                .startsWith("format:");

        assertThat(api.refused(400, "PUT", "layouts/x", "{}")).startsWith("columns:");
        assertThat(api.refused(400, "PUT", "layouts/x", "{'columns':[null]}")).startsWith("columns:");
        assertThat(api.refused(400, "PUT", "layouts/x", "{'columns':[{'field':'writer'}]}"))
                .contains("composer");
        api.call(204, "DELETE", "layouts/prs%20radio", "");
        api.refused(404, "GET", "layouts/prs%20radio", "");
        assertThat(api.refused(400, "GET", "report?layout=prs+radio", "")).contains("no layout");
    }

    @Test
    void aStationKeepsItsZoneCountryAndTagsWhenAProgramThatLacksThemRenamesIt() {
        api.call(
                201,
                "PUT",
                "stations/fm",
                "{'url':'http://radio.example/','zone':'Europe/Paris','country':'fr','tags':['Pop']}");
        assertThat(api.call(200, "PUT", "stations/fm", "{'name':'FM'}").toString())
                .contains("\"zone\":\"Europe/Paris\",\"country\":\"FR\",\"tags\":[\"Pop\"]");
        assertThat(api.get("report/summary?tag=pop&country=FR").get("plays").asInt())
                .isEqualTo(1);

        api.call(200, "PUT", "stations/fm", "{'zone':'','country':'','tags':[]}");
        assertThat(api.get("plays?tag=pop").get("plays")).isEmpty();
        assertThat(api.refused(400, "GET", "plays?country=QQ", "")).startsWith("country:");
        assertThat(api.refused(400, "PUT", "stations/fm", "{'zone':'Paris'}")).contains("not a time zone");
    }
}
