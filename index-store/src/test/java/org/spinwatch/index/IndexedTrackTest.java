package org.spinwatch.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.catalog.TrackFields;
import org.spinwatch.core.model.Fixtures;

class IndexedTrackTest {
    @Test
    void keepsEveryField() {
        IndexedTrack listing =
                new IndexedTrack(1, 2, 3, "scheme", "parameters", TrackFields.fromMap("id", 4, name -> name + "é"));
        assertThat(IndexedTrack.decode("id", listing.encode())).isEqualTo(listing);
    }

    @Test
    void readsOneThatEndsAfterTheDuration() {
        IndexedTrack listing =
                new IndexedTrack(1, 2, 3, "s", "p", Fixtures.track("id", "a", "b", "c", "d", "e", "f", "g", 4));
        byte[] bytes = listing.encode();
        assertThat(IndexedTrack.decode("id", Arrays.copyOf(bytes, bytes.length - 5 * Integer.BYTES)))
                .isEqualTo(listing);
    }
}
