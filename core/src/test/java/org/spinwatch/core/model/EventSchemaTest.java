package org.spinwatch.core.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The tests of {@code run} hold the schema against a real run's events; this, against the kinds that they lack. */
class EventSchemaTest {
    private static String example() throws IOException {
        return Files.readString(Path.of("../docs/events.md"))
                .split("```json\n", -1)[1]
                .split("```", -1)[0];
    }

    @Test
    void reviewsAndDeadAirFitIt() throws IOException {
        Instant now = Instant.now();
        for (Event event : List.of(
                new Event.Review("p", "jazz", true, "a cover", now),
                new Event.Review("p", "jazz", false, null, now),
                new Event.DiskLow(now, 1, 2),
                Event.Health.deadAir("jazz", now),
                Event.Health.audioBack("jazz", now))) {
            assertThat(EventSchema.violations(event.encode())).isEmpty();
        }
    }

    @Test
    void theManualsExampleFitsItAndADamagedOneDoesNot() throws IOException {
        assertThat(EventSchema.violations(example().getBytes(UTF_8))).isEmpty();
        assertThat(EventSchema.violations(
                        example().replace("\"pitch\"", "\"tone\"").getBytes(UTF_8)))
                .hasSize(2);
    }
}
