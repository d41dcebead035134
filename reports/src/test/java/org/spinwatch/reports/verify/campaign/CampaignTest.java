package org.spinwatch.reports.verify.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.reports.verify.Promise;
import org.spinwatch.reports.verify.Terms;
import org.spinwatch.reports.verify.bookings.Booking;
import org.spinwatch.reports.verify.bookings.Bookings;

class CampaignTest {
    /** Users have stored this, so it may never be edited. */
    private static final String VERSION_1 = """
            {"id":"spring","stored":"2026-03-01T10:00:00Z","bookings":{"name":"Spring",
             "terms":{"zone":null,"usualZone":"Europe/Berlin","toleranceSeconds":900,"leastShare":0.7,
                      "separationSeconds":600,"dayStartSeconds":18000},
             "lines":[{"line":2,"station":"kzzz","code":"010234","cut":"001","days":["2026-03-02"],"from":21600,
                       "to":36000,"offset":"+01:00","spots":3,
                       "details":{"seconds":30.0,"rate":45.10,"advertiser":"Harbour Tyres","product":null}}],
             "currency":"$","notices":["A note."]}}""";

    @Test
    void readsVersion1AndRefusesWhatIsLaterOrDamaged() throws IOException {
        Booking line = new Booking(
                2,
                "kzzz",
                "010234",
                "001",
                List.of(LocalDate.parse("2026-03-02")),
                21_600,
                36_000,
                ZoneOffset.ofHours(1),
                3,
                new Promise.Details(30.0, new BigDecimal("45.10"), "Harbour Tyres", null));
        Terms terms = new Terms(null, ZoneId.of("Europe/Berlin"), 900, 0.7, 600, 18_000);
        Campaign campaign = new Campaign(
                "spring",
                Instant.parse("2026-03-01T10:00:00Z"),
                new Bookings("Spring", terms, List.of(line), "$", List.of("A note.")));

        assertThat(Campaign.decode(stored(1, VERSION_1))).isEqualTo(campaign);
        assertThat(Campaign.decode(campaign.encode())).isEqualTo(campaign);
        assertThatThrownBy(() -> Campaign.decode(stored(2, VERSION_1)))
                .isInstanceOfSatisfying(
                        FormatException.class, e -> assertThat(e.kind()).isEqualTo(FormatException.Kind.TOO_NEW));
        assertThatThrownBy(() -> Campaign.decode(stored(1, VERSION_1.substring(0, 99))))
                .isInstanceOf(FormatException.class);
    }

    private static byte[] stored(int version, String json) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(version);
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(json.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
