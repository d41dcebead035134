package org.spinwatch.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,url\na,http://b/",
                "id,url,name\nzurich,http://radio.example/a,Radio Zürich\n",
                "id,title\n1,Белая река\n"
            })
    void tellsUtf16WithoutAMarkFromAStrayZero(String text) {
        for (Charset form : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            assertThat(Text.unicodeForm(text.getBytes(form))).isEqualTo(form);
        }
        assertThat(Text.unicodeForm((text + "\0").getBytes(UTF_8))).isEqualTo(UTF_8);
    }

    @Test
    void findsTheFewLinesThatTellInALongText() {
        String text = "plain,line\n".repeat(5000) + "Белая река\n";
        assertThat(Text.decode(bytes(text, "windows-1251"))).isEqualTo(text);
    }

    /** The names of the countries in each language, from the JDK, two at a time as an artist and a title are. */
    @ParameterizedTest
    @CsvSource({
        "fr,windows-1252,100",
        "de,windows-1252,100",
        "es,windows-1252,100",
        "pt,windows-1252,95",
        "sv,windows-1252,100",
        "da,windows-1252,95",
        "is,windows-1252,100",
        "pl,windows-1250,85",
        "cs,windows-1250,90",
        "tr,windows-1254,55",
        "ru,windows-1251,98",
        "uk,windows-1251,98",
        "el,windows-1253,98",
        "ja,windows-31j,98",
        "zh,GBK,95",
        "zh-TW,x-windows-950,95",
        "ko,x-windows-949,95"
    })
    void readsPairsOfNames(String language, String page, int percent) {
        List<String> names = Stream.of(Locale.getISOCountries())
                .map(code -> new Locale("", code).getDisplayCountry(Locale.forLanguageTag(language)))
                .filter(Charset.forName(page).newEncoder()::canEncode)
                .toList();
        List<String> titles = IntStream.range(1, names.size())
                .mapToObj(i -> names.get(i - 1) + " - " + names.get(i))
                .filter(title -> title.chars().anyMatch(c -> c > 127))
                .toList();

        assertThat(titles).hasSizeGreaterThan(20);
        assertThat(titles.stream()
                        .filter(title -> !Text.decode(bytes(title, page)).equals(title)))
                .hasSizeLessThanOrEqualTo(titles.size() * (100 - percent) / 100);
    }

    private static byte[] bytes(String text, String page) {
        return text.getBytes(Charset.forName(page));
    }
}
