package org.spinwatch.ingest.source;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;
import org.spinwatch.ingest.codec.AudioException;
import org.spinwatch.ingest.source.HlsPlaylist.Resource;
import org.spinwatch.ingest.source.HlsPlaylist.Segment;

/** Fetches HLS segments as bytes that can be joined end to end. */
final class HlsSegments {
    private static final int MAX_MEGABYTES = 64;
    private static final int AES_BYTES = 16;
    private static final int ID3_HEADER_BYTES = 10;
    private static final int PARTIAL_CONTENT = 206;

    private final Web web;
    private @Nullable Resource secretAt;
    private byte[] secret = {};

    HlsSegments(Web web) {
        this.web = web;
    }

    /** The segment, after its header if it is the first that a decoder gets. */
    byte[] fetch(Segment segment, boolean first) throws IOException {
        byte[] media = withoutId3(decrypt(fetch(segment.media()), segment));
        Resource headerAt = segment.header();
        if (!first || headerAt == null) {
            return media;
        }
        byte[] header = fetch(headerAt);
        // A header starts with a box or a transport packet, unless it is encrypted too.
        boolean plain = header.length % AES_BYTES != 0 || header.length == 0 || header[0] == 0 || header[0] == 'G';
        header = plain ? header : decrypt(header, segment);
        byte[] both = Arrays.copyOf(header, header.length + media.length);
        System.arraycopy(media, 0, both, header.length, media.length);
        return both;
    }

    private byte[] fetch(Resource resource) throws IOException {
        boolean whole = resource.length() < 0;
        String range = "bytes=" + resource.offset() + "-" + (resource.offset() + resource.length() - 1);
        try (Response response = whole ? web.get(resource.url()) : web.get(resource.url(), "Range", range)) {
            if (!whole && response.code() != PARTIAL_CONTENT) {
                throw new AudioException("its HLS playlist names byte ranges, which the server does not serve");
            }
            return Web.readAll(response.body().byteStream(), MAX_MEGABYTES, "an HLS segment");
        }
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

    /** Segments of bare MP3 or AAC start with tags, which in mid-stream would cost a frame. */
    private static byte[] withoutId3(byte[] bytes) {
        int at = 0;
        while (bytes.length - at >= ID3_HEADER_BYTES
                && bytes[at] == 'I'
                && bytes[at + 1] == 'D'
                && bytes[at + 2] == '3') {
            int size = 0;
            for (int i = 6; i < ID3_HEADER_BYTES; i++) {
                size = (size << 7) | (bytes[at + i] & 0x7f);
            }
            at = Math.min(bytes.length, at + ID3_HEADER_BYTES + size);
        }
        return at == 0 ? bytes : Arrays.copyOfRange(bytes, at, bytes.length);
    }
}
