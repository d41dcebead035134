package org.spinwatch.alerts.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Json;

/** Nothing here opens a connection or looks up a name. */
class SubscriptionTest {
    @ParameterizedTest
    @ValueSource(strings = {"169.254.7.7", "[fe80::7]", "[::ffff:169.254.7.7]"})
    void refusesLinkLocalAddresses(String host) throws IOException {
        assertThat(Target.refusal(InetAddress.getAllByName(host)[0])).isPresent();
        assertThatThrownBy(() -> Target.webhook("http://" + host + "/", null)).hasMessageContaining("link-local");
        assertThatThrownBy(() -> Target.email("smtp://" + host, "a@example.org", List.of("b@example.org")))
                .hasMessageContaining("link-local");
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "192.168.1.7", "203.0.113.7", "[::1]"})
    void allowsOtherAddresses(String host) {
        assertThat(Target.slack("HTTPS://" + host + ":8443").describe()).isEqualTo("https://" + host + ":8443");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"example.org/hidden", "file:///hidden", "https://", "https://a b/hidden", "http://a:99999/"})
    void refusesAMalformedUrlWithoutQuotingIt(String url) {
        assertThatThrownBy(() -> Target.slack(url))
                .isInstanceOf(UserException.class)
                .hasMessageNotContaining("hidden");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hidden", "whsec_hidden", "whsec_!hidden"})
    void refusesAMalformedSecretWithoutQuotingIt(String secret) {
        assertThatThrownBy(() -> Target.webhook("https://example.org", secret))
                .hasMessageContaining("24 to 64 bytes")
                .hasMessageNotContaining("hidden");
    }

    @Test
    void aRuleTakesAZoneInAnySpellingThatOtherCommandsTake() throws IOException {
        Rule rule = Json.MAPPER.readValue("{\"daily\": {\"moreThan\": 3, \"zone\": \"europe/london\"}}", Rule.class);
        assertThatCode(rule::check).doesNotThrowAnyException();
    }

    @Test
    void showsNoSecretAsText() {
        Target target = Target.webhook("https://me:hidden@example.org/hidden?key=hidden", null);
        assertThat(new Subscription("a", target, Rule.ALL, Instant.EPOCH, 0, 0, null, null).toString())
                .contains("https://example.org/...")
                .doesNotContain("hidden", target.secret());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'events': ['play.end']}                                 | unknown event
            {'minConfidence': 80}                                    | from 0 to 1
            {'minSeconds': 5, 'events': ['play.started']}            | cannot filter play.started
            {'owners': ['a'], 'events': ['play.rejected']}           | by station only
            {'tracks': [' ']}                                        | 1 to 1000 characters
            {'daily': {'zone': 'UTC'}}                               | needs a limit
            {'daily': {'fewerThan': 3, 'zone': 'UTC'}}               | needs the tracks
            {'daily': {'moreThan': 3, 'zone': 'Europe/Atlantis'}}    | unknown time zone
            """)
    void refusesARuleThatCannotWork(String json, String message) throws IOException {
        Rule rule = Json.MAPPER.readValue(json.replace('\'', '"'), Rule.class);
        assertThatThrownBy(rule::check).isInstanceOf(UserException.class).hasMessageContaining(message);
    }

    @Test
    void readsVersionOne() {
        Subscription subscription = Subscription.decode("""
                {"version":1,"id":"spots","created":"2026-01-02T03:04:05Z","playsFrom":7,"healthFrom":8,"disabled":null,
                 "target":{"kind":"EMAIL","url":"smtp://localhost","secret":null,"from":"a@x.org","to":["b@x.org"]},
                 "rule":{"events":[],"stations":["s"],"exceptStations":["e"],"tracks":["t"],"artists":["a"],
                  "owners":["o"],"minSeconds":5.0,"minConfidence":0.5,"firstPlay":false,
                  "daily":{"fewerThan":2,"moreThan":9,"zone":"UTC"}}}""".getBytes(UTF_8));
        assertThat(subscription.target().describe()).isEqualTo("b@x.org via smtp://localhost");
        assertThat(subscription.playsFrom()).isEqualTo(7);
        assertThat(subscription.rule().describe())
                .isEqualTo("on s; not on e; track t; artist a; owner o; at least 5.0 s; confidence at least 0.5;"
                        + " fewer than 2 a day (UTC); more than 9 a day (UTC)");
    }
}
