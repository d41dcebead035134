package org.spinwatch.core.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.text.Names;

/**
 * What a track's kind means. A track keeps its kind as the user or the playout system spelt it, so whatever compares
 * kinds asks here.
 */
public final class Kinds {
    private static final String SONG = "song";
    private static final Pattern NOT_LETTERS = Pattern.compile("[^\\p{L}]+");

    /** Each line has a usual kind and then its other spellings, without spaces, accents or a plural's s. */
    private static final Map<String, String> USUAL = table("""
            song music mus track single musictrack musik musique musica muziek chanson cancion lied
            advert ad adv advt advertisement advertising commercial com comm coml cm spot adspot radiospot \
            commercialspot sponsor sponsorship underwriting werbung werbespot pub publicite publicidad anuncio \
            comercial reclame reklame reklama
            jingle jin jing jgl sweeper swp sweep ident id stationid legalid toh liner stinger sting bumper imaging \
            drop shotgun bed musicbed sfx soundeffect
            promo pro prm promotion stationpromo trailer trail teaser psa publicserviceannouncement announcement
            speech spoken spokenword talk voice voicetrack vt news interview weather traffic podcast
            """);

    private Kinds() {}

    /** {@code song}, {@code advert}, {@code jingle}, {@code promo} or {@code speech}; empty if the kind is not known. */
    public static Optional<String> of(@Nullable String kind) {
        String word = NOT_LETTERS.matcher(Names.fold(kind)).replaceAll("");
        return Optional.ofNullable(USUAL.get(word))
                .or(() -> Optional.ofNullable(
                        word.endsWith("s") ? USUAL.get(word.substring(0, word.length() - 1)) : null));
    }

    /** What is equal for all spellings of a kind. It is empty for none. */
    public static String key(@Nullable String kind) {
        return of(kind).orElseGet(() -> Names.fold(kind));
    }

    /** Whether it belongs in a report of music, as a track of no kind or of an unknown one does. */
    public static boolean isMusic(@Nullable String kind) {
        return of(kind).orElse(SONG).equals(SONG);
    }

    private static Map<String, String> table(String lines) {
        Map<String, String> usual = new HashMap<>();
        lines.lines().map(line -> line.split(" ", -1)).forEach(words -> {
            for (String word : words) {
                usual.put(word, words[0]);
            }
        });
        return Map.copyOf(usual);
    }
}
