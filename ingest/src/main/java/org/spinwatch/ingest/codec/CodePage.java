package org.spinwatch.ingest.codec;

import static org.spinwatch.ingest.codec.Writing.alphabet;
import static org.spinwatch.ingest.codec.Writing.latin;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A code page, and the languages that are written in it.
 *
 * @param prior the logarithm of its odds against Windows-1252, before any text is seen. Those of the other Latin pages
 *     are low, since they read Western accents as other plausible letters.
 */
record CodePage(Charset charset, double prior, List<Writing> languages) {
    private static final String RUSSIAN = "оаеинрлтсвкмдуяпьыбгзчйжхшюцфщёэъ";

    // Frequent characters, which tell the East Asian pages apart.
    private static final String HAN = "的一是不了在人有我他中大上到和你地出道也年得就那要下以生自去之家可她后小心多天而能好都然日起成只如事把用第想作美情己面最女但前些所同手又行意方期"
            + "回位分老因很名法知世什次使身者被高已其此常活正感明力理文定本公特做外孩相西果走月十向全信重三工物每真打太新比才夫再水等加山海放王花夜歌曲星空光梦春秋雨雪白金林李黄周朋友永子忘思念香城江河青唱音";
    private static final String SIMPLIFIED = "这个们来为国说时着会过学对里么没于还发当无开样种总从现爱经长儿给间亲进话见问点几实车声机气风乐张陈刘华红云飞恋泪听别东阳欢让谁离难";
    private static final String TRADITIONAL = "這個們來為國說時著會過學對裡麼沒於還發當無開樣種總從現愛經長兒給間親進話見問點幾實車聲機氣風樂張陳劉華紅雲飛戀淚聽別東陽歡讓誰離難夢後黃";
    private static final String KANJI = "愛恋夢君僕私風涙時見未来東京田川井村木藤野島桜夏冬色言葉声楽間国会語今何気恵美";
    private static final String HANGUL = "이다는에가의을하지고리사기나로한아를서스어은도그대자시수라해니마인일정요내게만오보전우소미주있상드부여랑없무음신너바러제구면성비들적트수원장"
            + "거모유연날눈물밤별꽃봄김박최영진희노래안말난널네까운늘밀꿈빛춘행복길때데문세화간동선용경현호민조과와했않할것더두루르크파타프치";

    /** The logarithm of the chance of these bytes, in the language that suits them best. */
    double score(byte[] bytes) {
        String text = new String(bytes, charset);
        return prior
                + languages.stream()
                        .mapToDouble(language -> language.score(text))
                        .max()
                        .orElseThrow();
    }

    /** Windows-1252 first. Letters are in order of their frequency in names and titles. */
    static List<CodePage> all() {
        return List.of(
                page(
                        "windows-1252",
                        0,
                        latin("éèàêçôîëâùïûœüÿæ").never("è[aeiou]|[èêîœ]\\b|\\Bœ[^uidsnlt]|ç[^aou]|[^aeiou][ëï]|[^o]ù"),
                        latin("üäößé").never("\\bß"),
                        latin("óáíéñúüªº").never("ñ\\b|\\wº\\p{L}"),
                        latin("ãçáéóíêúõâôàºª").never("õ[^e]|[õç]\\b|ã[^oes\\W]|\\wº\\p{L}"),
                        latin("àèéùòìó").never("[àèùòì]\\B"),
                        latin("àóéèíçòúïü").never("[èò][aeo]|[^aeiou]ï").rare(),
                        latin("äöåéü"),
                        latin("øåæéèóò").never("[èòó]\\w\\w|æ[aou]|[aeiou]æ|ø[ií]\\b"),
                        latin("äõüöšž").never("õ\\b").rare(),
                        latin("ëéïèóöü").never("[^aeiou][ëï]|è[aeiou]|\\bè"),
                        latin("ðáíóöæúþéýø")
                                .never("\\bð|\\wþ\\b|þ[^aeiouyáíóúýæöjrv.]|[aeiou]þ|ðiþ|\\w\\wý\\b|ý[nl][dl]")
                                .rare()),
                page(
                        "windows-1250",
                        -3.5,
                        latin("łęąóżśćńź"),
                        latin("áíéěýřčžšůúňťďó"),
                        latin("áíýčéžšúťľóôňäďĺŕ"),
                        latin("éáóöőíüúű"),
                        latin("čšžćđ"),
                        latin("ăţşîâ")),
                page("windows-1254", -3.5, latin("ıüşçğöİâîû").never("\\bğ")),
                page("windows-1257", -6, latin("ėšųįžąūčę"), latin("āēīšūņļžķģč")),
                page(
                        "windows-1251",
                        -2,
                        alphabet(RUSSIAN).never("\\b[ьъый]"),
                        alphabet("аоиніревтлскмдуяпьзбгйчхюшжцїєщфґ").never("\\b[ь]"),
                        alphabet("аиоенртсјквлмдупзбгчшцжхфћњљђџ"),
                        alphabet("аеиотнрсвлкдпмзяъбгучцйжщшхфюь").never("\\b[ь]"),
                        alphabet("анірыеклстувмдяпоцзьўбгчйхшэжюёф").never("\\b[ьый]")),
                page("KOI8-R", -6, alphabet(RUSSIAN).never("\\b[ьъый]")),
                page(
                        "windows-1253",
                        -4,
                        alphabet("αοιτενρσμκπηλυςάίόέγδήωύχθφώβξζψϊΐϋ").never("(?-i)\\bς|ς\\B")),
                page("windows-1255", -4, alphabet("יוהלמארתבשנעדםקחכספןגטצזךףץ").never("\\b[םןךףץ]|[םןךףץ]\\B")),
                page(
                        "windows-1256",
                        -5,
                        alphabet("اليمونربتةدعهسحكفقأجشىصطخزإضغئذثءآظؤپگکچ").never("\\b[ةى]|[ة]\\B")),
                page(
                        "x-windows-874",
                        -5.5,
                        Writing.ideographs(ranked("านรอกเง่มั้ยลวิดทีสตะบปคแหพไขใจุชูื็โ์ำึผถซญธศณฟษภฉฝๆฐฮฤ๊๋"))),
                wide("windows-31j", -3, HAN + KANJI, 0x889F, 0x9872),
                wide("GBK", -3, HAN + SIMPLIFIED, 0xB0A1, 0xD7F9),
                wide("x-windows-950", -3.5, HAN + TRADITIONAL, 0xA440, 0xC67E),
                wide("x-windows-949", -3, HANGUL, 0xB0A1, 0xC8FE));
    }

    private static CodePage page(String name, double prior, Writing... languages) {
        return new CodePage(Charset.forName(name), prior, List.of(languages));
    }

    private static IntToDoubleFunction ranked(String letters) {
        return c -> Writing.byRank(letters, c);
    }

    /** A page of two bytes a character, whose standard puts those in everyday use from one code to another. */
    private static CodePage wide(String name, double prior, String frequent, int from, int to) {
        Charset charset = Charset.forName(name);
        boolean japanese = name.equals("windows-31j");
        boolean smallTrails = japanese || name.endsWith("950");
        return page(name, prior, Writing.ideographs(c -> {
            if (c >= 'ぁ' && c <= 'ー') {
                return japanese ? -5 : -10;
            }
            if (frequent.indexOf(c) >= 0) {
                return -6.2;
            }
            byte[] bytes = Character.toString(c).getBytes(charset);
            int code = bytes.length == 2 ? (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF) : 0;
            return code >= from && code <= to && (smallTrails || (code & 0xFF) > 0xA0) ? -9 : -14;
        }));
    }
}
