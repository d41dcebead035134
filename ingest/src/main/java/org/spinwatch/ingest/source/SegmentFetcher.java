package org.spinwatch.ingest.source;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.spinwatch.codec.AudioException;
import org.spinwatch.ingest.source.HlsPlaylist.Resource;
import org.spinwatch.ingest.source.HlsPlaylist.Segment;

/** Fetches segments as bytes that can be joined end to end. */
final class SegmentFetcher {
    private static final int MAX_MEGABYTES = 64;
    private static final int AES_BYTES = 16;

    /** A segment's bytes, what a decoder needs before them, and the title that it brings. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Fetched(byte[] header, byte[] media, Optional<String> title) {
        byte[] whole() {
            byte[] both = Arrays.copyOf(header, header.length + media.length);
            System.arraycopy(media, 0, both, header.length, media.length);
            return both;
        }
    }

    private final Web web;
    private final SegmentTitles titles = new SegmentTitles();
    private @Nullable Resource secretAt;
    private byte[] secret = {};
    private @Nullable Resource headerAt;
    private byte[] header = {};

    SegmentFetcher(Web web) {
        this.web = web;
    }

    Fetched fetch(Segment segment) throws IOException {
        Resource wanted = segment.header();
        if (!Objects.equals(wanted, headerAt)) {
            byte[] bytes = wanted == null ? new byte[0] : fetch(wanted);
            // A header starts with a box or a transport packet, unless it is encrypted too.
            boolean plain = bytes.length % AES_BYTES != 0 || bytes.length == 0 || bytes[0] == 0 || bytes[0] == 'G';
            header = plain ? bytes : decrypt(bytes, segment);
            headerAt = wanted;
        }
        byte[] media = decrypt(fetch(segment.media()), segment);
        if (Playlists.isMarkup(media)) {
            throw new AudioException("the server gives a web page in place of a segment");
        }
        // Segments of bare MP3 or AAC start with tags, which in mid-stream would cost a frame.
        int audioAt = 0;
        for (int length = StreamId3.length(media, 0); length > 0; length = StreamId3.length(media, audioAt)) {
            audioAt = Math.min(media.length, audioAt + length);
        }
        byte[] audio = audioAt == 0 ? media : Arrays.copyOfRange(media, audioAt, media.length);
        return new Fetched(header, audio, titles.of(media, segment.label()));
    }

    private byte[] fetch(Resource resource) throws IOException {
        String range = "bytes=" + resource.offset() + "-" + (resource.offset() + resource.length() - 1);
        String[] headers = resource.length() < 0 ? new String[0] : new String[] {"Range", range};
        Web.Body body = web.fetch(resource.url(), MAX_MEGABYTES, "a segment", headers);
        if (resource.length() >= 0 && !body.partial()) {
            throw new AudioException("its HLS playlist names byte ranges, which the server does not serve");
        }
        if (body.bytes().length == 0) {
            throw new AudioException("the server gives an empty segment");
        }
        return body.bytes();
    }

    private byte[] decrypt(byte[] bytes, Segment segment) throws IOException {
        HlsPlaylist.Key key = segment.key();
        if (key == null) {
            return bytes;
        }
        if (!key.secret().equals(secretAt)) {
            secret = fetch(key.secret());
            secretAt = key.secret();
        }
        BigInteger number = key.iv() == null ? BigInteger.valueOf(segment.sequence()) : key.iv();
        byte[] iv = new byte[AES_BYTES];
        for (int i = 0; i < AES_BYTES; i++) {
            iv[i] = number.shiftRight(8 * (AES_BYTES - 1 - i)).byteValue();
        }
        try {
            Cipher cipher = Cipher.getInstance("AES/CBC/PKCS5Padding");
            cipher.init(Cipher.DECRYPT_MODE, new SecretKeySpec(secret, "AES"), new IvParameterSpec(iv));
            return cipher.doFinal(bytes);
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            secretAt = null;
            throw new AudioException("an HLS segment cannot be decrypted with its key", e);
        }
    }
}
