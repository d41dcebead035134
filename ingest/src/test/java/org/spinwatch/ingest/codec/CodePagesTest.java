package org.spinwatch.ingest.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodePagesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Déjà là",
                "Åse Öberg Trio",
                "Don’t Wait – Live",
                "Cœur Bleu",
                "Ça",
                "É",
                "À toi",
                "¿Qué?",
                "Größe",
                "Ágætis þú",
                "Não é",
                "ÉTÉ À PARIS",
                "Søren Kær",
                "Hääyö",
                "Señor",
                "Mötley Blüe",
                "Così",
                "20°",
                "Nº 5",
                "½",
                "Îlot",
                "Blåbærsyltetøj",
                "It´s",
                "Été",
                "Øya",
                "Hüsker",
                "Ænima",
                "Björk Guðrún"
            })
    void westernTextStaysWestern(String text) {
        assertThat(Text.decode(bytes(text, "windows-1252"))).isEqualTo(text);
        assertThat(Text.decode(text.getBytes(UTF_8))).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            windows-1251, Белая река
            windows-1251, СЕВЕРНЫЙ ХОР
            windows-1251, DJ Север - Ночь (Radio Edit)
            windows-1251, Її пісня
            KOI8-R, Белая река
            windows-1250, Żółta łódź
            windows-1250, Příliš tichá řeka
            windows-1254, Yağmur yağıyor ışıklı
            windows-1253, Θάλασσα πλατιά
            windows-1255, שיר של יום
            windows-1256, ليلة القمر
            x-windows-874, รักเธอ
            windows-31j, 夜の川
            windows-31j, サクラ
            GBK, 月亮代表我的心
            x-windows-950, 月亮代表我的心
            x-windows-949, 사랑의 노래
            """)
    void findsThePageOfOneTitle(String page, String text) {
        assertThat(Text.decode(bytes(text, page))).isEqualTo(text);
    }

    @Test
    void otherTextsSettleAShortOneButDoNotOverruleAClearOne() {
        byte[] ambiguous = bytes("Řeka", "windows-1250");
        assertThat(Text.decode(ambiguous)).isEqualTo("Øeka");
        CodePages czech = new CodePages();
        Stream.of("Příliš tichá řeka", "Večerní zvonění", "Hájek").forEach(t -> czech.note(bytes(t, "windows-1250")));
        assertThat(czech.decode(ambiguous)).isEqualTo("Řeka");

        CodePages russian = new CodePages();
        for (int i = 0; i < 100; i++) {
            russian.note(bytes("Белая река", "windows-1251"));
        }
        assertThat(russian.decode(bytes("Я", "windows-1251"))).isEqualTo("Я");
        assertThat(russian.decode(bytes("Déjà là", "windows-1252"))).isEqualTo("Déjà là");
    }

    @ParameterizedTest
    @CsvSource({"Ãðóïïà,Группа", "BjÃ¶rk,Björk", "Donâ€™t,Don’t", "Björk,Björk", "Cœur,Cœur", "東京,東京"})
    void mendsTextThatWasMisread(String misread, String text) {
        assertThat(Text.mend(misread)).isEqualTo(text);
    }

    @Test
    void findsTheFewLinesThatTellInALongText() {
        String text = "plain,line\n".repeat(5000) + "Белая река\n";
        assertThat(Text.decode(bytes(text, "windows-1251"))).isEqualTo(text);
    }

    /** The names of the countries in each language, from the JDK, taken one after another as a folder's tags are. */
    @ParameterizedTest
    @CsvSource({
        "fr,windows-1252,100",
        "de,windows-1252,100",
        "es,windows-1252,100",
        "pt,windows-1252,100",
        "sv,windows-1252,100",
        "da,windows-1252,100",
        "is,windows-1252,100",
        "pl,windows-1250,95",
        "cs,windows-1250,95",
        "tr,windows-1254,95",
        "ru,windows-1251,98",
        "uk,windows-1251,98",
        "el,windows-1253,98",
        "ja,windows-31j,98",
        "zh,GBK,95",
        "zh-TW,x-windows-950,95",
        "ko,x-windows-949,95"
    })
    void readsAFolderOfNames(String language, String page, int percent) {
        List<String> names = Stream.of(Locale.getISOCountries())
                .map(code -> new Locale("", code).getDisplayCountry(Locale.forLanguageTag(language)))
                .filter(Charset.forName(page).newEncoder()::canEncode)
                .filter(name -> name.chars().anyMatch(c -> c > 127))
                .toList();
        CodePages folder = new CodePages();
        names.forEach(name -> folder.note(bytes(name, page)));
        assertThat(names).hasSizeGreaterThan(10);
        assertThat(names.stream()
                        .filter(name -> !folder.decode(bytes(name, page)).equals(name)))
                .hasSizeLessThanOrEqualTo(names.size() * (100 - percent) / 100);
    }

    private static byte[] bytes(String text, String page) {
        return text.getBytes(Charset.forName(page));
    }
}
