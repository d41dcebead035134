package org.spinwatch.core.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Track;

class CatalogEntryTest {
    @Test
    void readsVersionOne() {
        CatalogEntry entry = new CatalogEntry(
                Track.bare("a", 2.5),
                999_999_999_999_999_999L,
                20_000,
                1,
                "lanes",
                "p",
                new CatalogEntry.Source("/a.mp3", 5, 6, "ff"));
        assertThat(CatalogEntry.decode("""
                {"version":1,"track":{"id":"a","durationSeconds":2.5},"recording":999999999999999999,"samples":20000,
                 "parts":1,"scheme":"lanes","parameters":"p",
                 "source":{"path":"/a.mp3","bytes":5,"modifiedMillis":6,"sha256":"ff"}}""".getBytes(UTF_8))).isEqualTo(entry);
        assertThat(CatalogEntry.decode(entry.encode())).isEqualTo(entry);
        assertThat(PartKey.decode("999999999999999999/3")).isEqualTo(new PartKey(entry.recording(), 3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"GBAAA2600001", "gb-aaa-26-00001", "ISRC GB AAA 26 00001", "GB\u2013AAA\u201326\u201300001"})
    void readsAnIsrcHoweverItIsWritten(String text) {
        assertThat(TrackFields.isrc(text)).contains("GBAAA2600001");
    }

    @Test
    void namesTheFieldAtFault() {
        assertThatThrownBy(
                        () -> TrackFields.checked(Fixtures.track("a", null, null, null, null, "GB-1", null, null, 0)))
                .hasMessageContaining("\"GB-1\" is not an ISRC");
        assertThatThrownBy(() -> TrackFields.checked(
                        Fixtures.track("a", "x".repeat(1001), null, null, null, null, null, null, 0)))
                .hasMessageContaining("title is longer");
        assertThatThrownBy(() -> TrackFields.checked(Track.bare("a\nb", 0))).hasMessageContaining("one line");
    }
}
