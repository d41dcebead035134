package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.codec.Signals.RATE;
import static org.spinwatch.codec.Signals.join;
import static org.spinwatch.codec.Signals.stream;
import static org.spinwatch.ingest.source.StreamCapture.paths;

import java.io.ByteArrayInputStream;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import java.util.Map;
import okhttp3.OkHttpClient;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.spinwatch.codec.Encoding;
import org.spinwatch.ingest.loopback.LoopbackServer;

/** Servers that send their own certificate and not its issuer's. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MissingIssuersTest {
    private final HeldCertificate root = authority("Root", null);
    private final HeldCertificate issuer = authority("Issuer", root);
    private final HeldCertificate selfMade = authority("Issuer", null);

    @Test
    void theIssuerIsFetchedAndTheChainStillChecked() throws Exception {
        Map<String, byte[]> bodies = Map.of(
                "/issuer", issuer.certificate().getEncoded(),
                "/self-made", selfMade.certificate().getEncoded());
        try (LoopbackServer authority = new LoopbackServer(paths(bodies))) {
            assertThat(hear(leaf(issuer, authority.url("/issuer"))).seconds()).isCloseTo(1, within(0.1));
            assertThatThrownBy(() -> hear(leaf(issuer, authority.url("/gone")))).hasMessageContaining("not trusted");
            assertThatThrownBy(() -> hear(leaf(selfMade, authority.url("/self-made"))))
                    .hasMessageContaining("not trusted");
            assertThatThrownBy(() -> hear(leaf(selfMade, authority.url("/issuer"))))
                    .hasMessageContaining("not trusted");
        }
    }

    private StreamCapture hear(HeldCertificate leaf) throws Exception {
        KeyStore roots = KeyStore.getInstance(KeyStore.getDefaultType());
        roots.load(null, null);
        roots.setCertificateEntry("root", root.certificate());
        OkHttpClient client = MissingIssuers.trusting(Web.client(), roots).build();
        HandshakeCertificates own =
                new HandshakeCertificates.Builder().heldCertificate(leaf).build();
        try (LoopbackServer server = new LoopbackServer(
                own.sslContext().getServerSocketFactory(), paths(Map.of("/", stream(Encoding.MP3, 440, 1))))) {
            return StreamCapture.from(new StreamOpener(client, server.url("/").replace("http:", "https:"), RATE, 0));
        }
    }

    private static HeldCertificate authority(String name, HeldCertificate signer) {
        return new HeldCertificate.Builder()
                .commonName(name)
                .certificateAuthority(1)
                .signedBy(signer)
                .build();
    }

    /** For 127.0.0.1. The library cannot say where an issuer is, so this is written out as in RFC 5280, section 4.1. */
    private static HeldCertificate leaf(HeldCertificate signer, String issuerAt) throws Exception {
        HeldCertificate plain = new HeldCertificate.Builder().build();
        KeyPair keys = plain.keyPair();
        byte[] ecdsa = der(0x30, hex("06082a8648ce3d040302"));
        byte[] address = der(0x30, hex("0603551d11"), der(4, der(0x30, hex("87047f000001"))));
        byte[] access = der(0x30, der(0x30, hex("06082b06010505073002"), der(0x86, issuerAt.getBytes(US_ASCII))));
        byte[] body = der(
                0x30,
                hex("a003020102020105"),
                ecdsa,
                signer.certificate().getSubjectX500Principal().getEncoded(),
                der(
                        0x30,
                        der(0x17, "200101000000Z".getBytes(US_ASCII)),
                        der(0x18, "99991231235959Z".getBytes(US_ASCII))),
                plain.certificate().getSubjectX500Principal().getEncoded(),
                keys.getPublic().getEncoded(),
                der(0xa3, der(0x30, address, der(0x30, hex("06082b06010505070101"), der(4, access)))));
        Signature signature = Signature.getInstance("SHA256withECDSA");
        signature.initSign(signer.keyPair().getPrivate());
        signature.update(body);
        byte[] whole = der(0x30, body, ecdsa, der(3, new byte[1], signature.sign()));
        return new HeldCertificate(keys, (X509Certificate)
                CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(whole)));
    }

    private static byte[] der(int tag, byte[]... parts) {
        byte[] body = join(parts);
        int size = body.length;
        return join(
                hex((size < 128 ? "%02x%02x" : size < 256 ? "%02x81%02x" : "%02x82%04x").formatted(tag, size)), body);
    }

    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text);
    }
}
