package org.spinwatch.alerts.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;

class AdviceTest {
    private static final Map<String, Station> STATIONS = Map.of(
            "clean", new Station("clean", "http://localhost/", "Clean FM", null, "FR", List.of("Pop")),
            "noisy", new Station("noisy", "http://localhost/", null, null, "DE", List.of()));
    private static final List<Track> TRACKS = List.of(
            Fixtures.track("ad1", "Spring Sale", "Acme", null, null, null, "Acme Motors", null, 30),
            Fixtures.track("song", "Onde", "Les Sinusoïdes", null, null, null, "Cosine Music", null, 200));

    private static List<String> warnings(String json) throws IOException {
        Rule rule = Json.MAPPER.readValue(json.replace('\'', '"'), Rule.class);
        rule.check();
        return RuleDoubts.of(rule, STATIONS, TRACKS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'stations': ['Clean FM']}                              | no station Clean FM yet; the one of that name has the id clean
            {'exceptStations': ['jazz']}                            | no station jazz yet
            {'tracks': ['spring sale']}                             | has the id ad1
            {'artists': ['Les Cosinus']}                            | no track has the artist Les Cosinus
            {'owners': ['Cosine']}                                  | no track has the owner Cosine
            {'stationTags': ['rock']}                               | no station has the tag rock
            {'countries': ['Spain']}                                | no station is in ES
            {'stations': ['clean'], 'exceptStations': ['clean']}    | both chosen and left out
            {'stationTags': ['pop'], 'countries': ['DE']}           | no station passes
            {'tracks': ['ad1'], 'owners': ['Cosine Music']}         | no track passes
            {'tracks': ['ad1'], 'minSeconds': 60}                   | shorter than the least duration
            {'tracks': ['ad1'], 'events': ['station.down']}         | do not apply to station.down
            {'tracks': ['ad1'], 'daily': {'fewerThan': 9, 'moreThan': 3, 'zone': 'UTC'}} | each day sends an alert
            """)
    void eachMistakeGetsOneWarning(String rule, String warning) throws IOException {
        assertThat(warnings(rule)).singleElement().asString().contains(warning);
    }

    @Test
    void aSoundRuleGetsNone() throws IOException {
        assertThat(warnings("{}")).isEmpty();
        assertThat(warnings("{'artists': ['les sinusoides'], 'stationTags': ['POP'], 'minSeconds': 60}"))
                .isEmpty();
        assertThat(warnings("{'tracks': ['ad1'], 'daily': {'fewerThan': 4, 'moreThan': 4, 'zone': 'UTC'}}"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bob@example..org",
                "bob@.org",
                "bob@example.org.",
                ".bob@a.org",
                "b..b@a.org",
                "bob.@a.org",
                "bob@-a.org",
                "bob@a-.org"
            })
    void anAddressThatNoMailCanReachIsNamed(String address) {
        Target target = Target.email("smtp://localhost", "o'neil+radio@localhost", List.of("a.b@c-d.e.org", address));

        assertThat(Advice.warnings(target)).singleElement().asString().contains(address);
    }
}
