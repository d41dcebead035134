package org.spinwatch.core.time;

import java.util.List;
import java.util.function.Predicate;

/** Binary search by a condition. */
public final class BinarySearch {
    private BinarySearch() {}

    /** The place of the first element that fits, in a list where all after it fit too; the size if none does. */
    public static <T> int first(List<T> list, Predicate<T> fits) {
        int low = 0;
        int high = list.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (fits.test(list.get(middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
