package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.core.text.Text;

class StreamTitlesTest {
    @ParameterizedTest
    @CsvSource({
        "UTF-8, Zoé - Noir",
        "UTF-8, Хор - Река",
        "windows-1251, Северный хор - Белая река",
        "windows-1253, Η χορωδία - Το ποτάμι",
        "windows-1255, המקהלה - שיר הנהר",
        "windows-1256, الفرقة - أغنية النهر",
        "Shift_JIS, 東京の合唱団 - かわのうた",
        "GBK, 北方合唱团 - 白色的河",
        "EUC-KR, 북쪽 합창단 - 하얀 강"
    })
    void aTitleIsReadAsItWasWrittenEvenAfterAServerTookItForLatin1(String charset, String title) {
        byte[] bytes = title.getBytes(Charset.forName(charset));

        assertThat(StreamTitles.mend(Text.decode(bytes))).isEqualTo(title);
        assertThat(StreamTitles.mend(new String(bytes, ISO_8859_1))).isEqualTo(title);
    }

    @ParameterizedTest
    @CsvSource({
        "Ãðóïïà,Группа",
        "BjÃ¶rk,Björk",
        "Donâ€™t Ã©,Don’t é",
        "Caf&eacute; &#39;n&#x27; &amp; &apos;,Café 'n' & '"
    })
    void aTitleThatWasMisreadOrEscapedIsMended(String sent, String title) {
        assertThat(StreamTitles.mend(sent)).isEqualTo(title);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Þú og ég - Því", "Jää - Hääyö", "¡Olé! - ¿Qué?", "Œuvre – Ça", "Łódź", "R&B; AT&T"})
    void aTitleThatIsRightStays(String title) {
        assertThat(StreamTitles.mend(title)).isEqualTo(title);
    }
}
