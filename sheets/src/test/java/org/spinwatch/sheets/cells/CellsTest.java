package org.spinwatch.sheets.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.runtime.UserException;

class CellsTest {
    private static final LocalDate TODAY = LocalDate.parse("2026-04-20");

    private static final Dates.Blame BLAME = (place, cause) -> new UserException(place + ": " + cause);

    private final List<String> warnings = new ArrayList<>();
    private final Dates dates = new Dates(TODAY, null, warnings::add);

    private static List<DateCell> cells(String... texts) {
        return Stream.of(texts)
                .map(text -> DateCell.of(text).orElseThrow(() -> new AssertionError(text)))
                .toList();
    }

    @Test
    void readsEverySpellingOfADate() {
        for (String text : List.of(
                "2026-03-02",
                "2026/3/2",
                "20260302",
                "02.03.2026",
                "2. 3. 2026",
                "02.03.26",
                "46083",
                "Mar 2, 2026",
                "2 March 2026",
                "02-Mar-26",
                "March 2nd, 2026",
                "Monday, March 2, 2026",
                "Mo., 2. März 2026",
                "lundi 2 mars 2026",
                "2 de marzo de 2026",
                "2026年3月2日",
                "Mon 03/02/2026",
                "Mon 02/03/2026",
                "2-Mar",
                "2026-03-02 00:00:00",
                "2 марта 2026 г.")) {
            assertThat(dates.column(cells(text), BLAME)).as(text).containsExactly(LocalDate.parse("2026-03-02"));
        }
        assertThat(warnings).containsExactly("\"2-Mar\" has no year, and was read as 2 March 2026.");
        assertThat(Stream.of("", "Rate", "45", "10:00:00", "6a-10a", "Week 1", "1-2-3-4")
                        .map(DateCell::of))
                .containsOnly(Optional.empty());
    }

    @Test
    void takesTheTimeAndOffsetFromADate() {
        for (String text : List.of(
                "2026-03-02T14:20:00",
                "02.03.2026 14.20",
                "Mar 2, 2026, 2:20 PM",
                "46083.597222",
                "46083,597222",
                "2 March 2026 at 2:20pm")) {
            assertThat(Times.ofDay(cells(text).get(0).time(), true)).as(text).contains(51_600);
        }
        assertThat(cells("2026-03-02T14:07:31-0800", "02/Mar/2026:14:07:31 +0100", "2026-03-02T14:07:31.5Z"))
                .extracting(cell -> cell.offset().getTotalSeconds() / 3600)
                .containsExactly(-8, 1, 0);
    }

    @Test
    void theRestOfTheColumnSettlesADateOrItIsRefused() {
        assertThat(dates.column(cells("03/02/2026", "03/13/2026"), BLAME).get(0))
                .hasToString("2026-03-02");
        assertThat(dates.column(cells("03/02/2026", "13/02/2026"), BLAME).get(0))
                .hasToString("2026-02-03");
        assertThat(dates.column(cells("03/03/2026"), BLAME).get(0)).hasToString("2026-03-03");
        assertThat(new Dates(TODAY, DateOrder.MDY, warnings::add)
                        .column(cells("03/02/2026"), BLAME)
                        .get(0))
                .hasToString("2026-03-02");
        assertThatThrownBy(() -> dates.column(cells("03/03/2026", "03/04/2026"), BLAME))
                .hasMessageStartingWith("1: \"03/04/2026\" could be 3 April 2026 or 4 March 2026");
        assertThatThrownBy(() -> dates.column(cells("13/02/2026", "02/14/2026"), BLAME))
                .hasMessageContaining("1: \"02/14/2026\" has its day and month the other way round");
        assertThatThrownBy(() -> dates.column(cells("30.02.2026"), BLAME))
                .hasMessageContaining("is no day of the calendar");
    }

    @Test
    void weeksAreSettledByBeingMondaysAWeekApart() {
        assertThat(dates.weeks(cells("3/2", "3/9"), BLAME)).hasToString("[2026-03-02, 2026-03-09]");
        assertThat(dates.weeks(cells("2/3", "9/3"), BLAME)).hasToString("[2026-03-02, 2026-03-09]");
        assertThat(dates.weeks(cells("3/2"), BLAME)).hasToString("[2026-03-02]");
        assertThat(dates.weeks(cells("12/29", "1/5"), BLAME)).hasToString("[2025-12-29, 2026-01-05]");
        assertThat(dates.weeks(cells("w/e 8 Mar 2026"), BLAME)).hasToString("[2026-03-02]");
        assertThatThrownBy(() -> dates.weeks(cells("3/2", "3/3", "3/4"), BLAME)).hasMessageContaining("are not weeks");
    }

    @Test
    void readsTimesAndWindows() {
        Map<String, String> read = new LinkedHashMap<>();
        Map<String, List<String>> spellings = Map.of(
                "14:20-14:20",
                        List.of(
                                "14:20",
                                "14:20:00",
                                "2:20pm",
                                "2:20 P.M.",
                                "14h20",
                                "14.20",
                                "1420",
                                "14:20 Uhr",
                                "0.597222222",
                                "1899-12-30 14:20:00"),
                "25:30-25:30", List.of("25:30", "25:30:00", "1.0625", "1900-01-01 01:30:00"),
                "0:00-0:00", List.of("12:00 AM", "12m", "midnight", "0"),
                "6:00-10:00",
                        List.of(
                                "6a-10a",
                                "6-10a",
                                "06:00 – 10:00",
                                "0600-1000",
                                "6-10",
                                "6 AM to 10 AM",
                                "Morning Drive",
                                "6.00-10.00 Uhr"),
                "10:00-15:00", List.of("10a-3p", "10-3p"),
                "15:00-19:00", List.of("3-7p", "3p-7p", "PMD"),
                "19:00-24:00", List.of("7p-12m", "7p-12a", "7-12m", "19:00-24:00", "19:00-00:00"),
                "22:00-26:00", List.of("10p-2a", "22:00-26:00"));
        spellings.forEach((expected, texts) -> texts.forEach(text -> {
            String found = Times.window(text, false)
                    .map(window -> clock(window.from()) + "-" + clock(window.to()))
                    .orElse("nothing");
            if (!found.equals(expected)) {
                read.put(text, found);
            }
        }));
        assertThat(read).isEmpty();
        assertThat(Stream.of("14:60", "48:00", "13pm", "soon", "").map(text -> Times.window(text, false)))
                .containsOnly(Optional.empty());
        assertThat(Times.ofDay("0.25", Times.areDotted(Stream.of("0.25", "0.5"))))
                .contains(6 * 3600);
        assertThat(Times.ofDay("0.25", Times.areDotted(Stream.of("0.25", "14.20"))))
                .contains(25 * 60);
    }

    private static String clock(int seconds) {
        return String.format(Locale.ROOT, "%d:%02d", seconds / 3600, seconds / 60 % 60);
    }

    @Test
    void readsLengths() {
        for (String text : List.of(
                ":30",
                "30",
                "30s",
                "30\"",
                "30 sec",
                "0:30",
                "00:00:30",
                "30,0",
                "0.000347222",
                "3.47222E-4",
                "30 Sek.")) {
            assertThat(Times.length(text)).as(text).contains(30.0);
        }
        assertThat(Stream.of("1:00", "1 min", "1'00", ":60").map(Times::length)).containsOnly(Optional.of(60.0));
        assertThat(Times.length("long")).isEmpty();
    }

    @Test
    void readsDays() {
        for (String text : List.of(
                "M-F",
                "Mon-Fri",
                "Monday to Friday",
                "MTuWThF",
                "MTWTF",
                "MTWRF",
                "MTWTF--",
                "XXXXX..",
                "1-5",
                "12345",
                "Mo-Fr",
                "lun-ven",
                "L-V",
                "ma-vr",
                "weekdays",
                "Mo, Di, Mi, Do, Fr")) {
            assertThat(Days.of(text).map(days -> Days.describe(List.copyOf(days))))
                    .as(text)
                    .contains("Mon-Fri");
        }
        Map.of(
                        "Sa-Su",
                        "Sat-Sun",
                        "SaSu",
                        "Sat-Sun",
                        "Sa-So",
                        "Sat-Sun",
                        "M,W,F",
                        "Mon,Wed,Fri",
                        "MWF",
                        "Mon,Wed,Fri",
                        "Th",
                        "Thu",
                        "M-Su",
                        "Mon-Sun",
                        "Fri-Mon",
                        "Mon,Fri,Sat,Sun",
                        "Mo-So",
                        "Mon-Sun",
                        "Su",
                        "Sun")
                .forEach((text, days) -> assertThat(Days.of(text).map(found -> Days.describe(List.copyOf(found))))
                        .as(text)
                        .contains(days));
        assertThat(Stream.of("S", "M-S", "often", "-------").map(Days::of)).containsOnly(Optional.empty());
    }

    @Test
    void readsMoneyAsItsColumnWritesIt() {
        assertThat(amounts("45.00", "$1,200.50", "1,200", "n/c", "45.000000001"))
                .isEqualTo("45.00 1200.50 1200.00 0.00 45.00 $");
        assertThat(amounts("1.200", "45,5 €", "1.200,50", "1 200,50 €", "45,-"))
                .isEqualTo("1200.00 45.50 1200.50 1200.50 45.00 €");
        assertThat(amounts("1.250", "0.75")).isEqualTo("1.25 0.75 ");
        assertThat(amounts("4.550E+01")).isEqualTo("45.50 ");
        assertThat(warnings).isEmpty();
        assertThat(amounts("CHF 1'200.50", "1,200,000")).isEqualTo("1200.50 1200000.00 CHF");
        assertThat(amounts("1,200")).isEqualTo("1200.00 ");
        assertThat(warnings).containsExactly("The rate \"1,200\" was read as 1200.");
        assertThatThrownBy(() -> amounts("$45", "45 €")).hasMessageContaining("is not in $");
        assertThatThrownBy(() -> amounts("-45")).hasMessageContaining("is not an amount");
    }

    private String amounts(String... column) {
        Amounts amounts = new Amounts(Stream.of(column), warnings::add);
        String read = Stream.of(column)
                .map(cell -> amounts.read(cell, UserException::new).toString())
                .collect(Collectors.joining(" "));
        return read + " " + amounts.currency();
    }
}
