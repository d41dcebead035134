package org.spinwatch.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.spinwatch.events.Fixtures;
import org.spinwatch.events.catalog.TrackFields;

class ListingTest {
    @Test
    void keepsEveryField() {
        Listing listing =
                new Listing(1, 2, 3, "scheme", "parameters", TrackFields.fromMap("id", 4, name -> name + "é"));
        assertThat(Listing.decode("id", listing.encode())).isEqualTo(listing);
    }

    @Test
    void readsOneThatEndsAfterTheDuration() {
        Listing listing = new Listing(1, 2, 3, "s", "p", Fixtures.track("id", "a", "b", "c", "d", "e", "f", "g", 4));
        byte[] bytes = listing.encode();
        assertThat(Listing.decode("id", Arrays.copyOf(bytes, bytes.length - 5 * Integer.BYTES)))
                .isEqualTo(listing);
    }
}
