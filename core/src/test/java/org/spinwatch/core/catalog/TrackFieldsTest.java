package org.spinwatch.core.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;

class TrackFieldsTest {
    @Test
    void namesEveryFieldAsJsonDoes() {
        Track track = TrackFields.fromMap("id", 1, name -> name);
        Json.MAPPER.valueToTree(track).properties().stream()
                .filter(field ->
                        field.getValue().isTextual() || field.getValue().isNull())
                .forEach(field -> assertThat(field.getValue().textValue()).isEqualTo(field.getKey()));
        assertThat(TrackFields.toMap(track).values()).containsExactlyElementsOf(TrackFields.NAMES);
        assertThat(track.with("other", 2)).isEqualTo(TrackFields.fromMap("other", 2, name -> name));
    }

    @Test
    void keepsAnIswcInItsPlainForm() {
        assertThat(withIswc("ISWC t-034.524.680-1").iswc()).isEqualTo("T0345246801");
        assertThatThrownBy(() -> withIswc("T-034")).hasMessageContaining("\"T-034\" is not an ISWC");
    }

    private static Track withIswc(String text) {
        return TrackFields.checked(TrackFields.fromMap("id", 1, Map.of("iswc", text)::get));
    }
}
