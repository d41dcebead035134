package org.spinwatch.sheets.cells;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;

/** How to read a date such as 03/02/2026. */
public enum DateOrder {
    /** The day comes first. */
    DMY,
    /** The month comes first. */
    MDY;

    /** The order with this name, or null for null. */
    public static @Nullable DateOrder named(@Nullable String text) {
        return text == null
                ? null
                : Arrays.stream(values())
                        .filter(order -> order.name().equalsIgnoreCase(text.strip()))
                        .findAny()
                        .orElseThrow(() -> new UserException("dates: '" + text + "' is neither dmy nor mdy"));
    }
}
