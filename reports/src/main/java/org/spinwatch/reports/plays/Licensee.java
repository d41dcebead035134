package org.spinwatch.reports.plays;

import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.BadInputException;

/**
 * What a SoundExchange report needs that audio cannot tell.
 *
 * @param category the transmission category's letter
 * @param channel the station's name, if null
 * @param tuningHours the listeners' hours in all
 */
public record Licensee(
        String service,
        String category,
        @Nullable String channel,
        @Nullable BigDecimal tuningHours) {
    private static final int MAX_NAME_CHARACTERS = 200;

    /** Checks the fields as a user gave them. */
    public static Licensee parse(
            @Nullable String service,
            @Nullable String category,
            @Nullable String channel,
            @Nullable String tuningHours) {
        if (service == null || !Cells.ascii(service).matches(".*[A-Za-z0-9].*")) {
            throw new BadInputException(
                    "service: a SoundExchange report needs the name of the service, in Latin letters");
        }
        if (service.length() > MAX_NAME_CHARACTERS || (channel != null && channel.length() > MAX_NAME_CHARACTERS)) {
            throw new BadInputException("service and channel take at most " + MAX_NAME_CHARACTERS + " characters each");
        }
        if (category == null || !category.matches("(?i)[ABCHIJK]")) {
            throw new BadInputException(
                    "category: a SoundExchange report needs the transmission category: A (webcast),"
                            + " B (simulcast of music), C (news, talk or sports), H, I or J (the same by subscription) or K (business)");
        }
        if (tuningHours != null && !tuningHours.matches("[0-9]{1,12}(\\.[0-9]{1,2})?")) {
            throw new BadInputException("tuning hours: '" + tuningHours
                    + "' must be a number like 12500 or 12500.25, without thousands separators");
        }
        return new Licensee(
                service,
                category.toUpperCase(Locale.ROOT),
                channel,
                tuningHours == null ? null : new BigDecimal(tuningHours));
    }
}
