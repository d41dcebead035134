package org.spinwatch.core.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneId;
import org.junit.jupiter.api.Test;

class UserZoneTest {
    @Test
    void theGivenZoneComesBeforeTheStationsAndThatBeforeTheMachines() {
        ZoneId own = ZoneId.of("Pacific/Chatham");

        assertThat(Period.zone("america/new york", own)).isEqualTo(ZoneId.of("America/New_York"));
        assertThat(Period.zone(null, own)).isEqualTo(own);
        assertThat(Period.zone(null, null)).isEqualTo(ZoneId.systemDefault());
    }
}
