package org.spinwatch.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.alerts.Samples.NOON;
import static org.spinwatch.alerts.Samples.SONG;

import java.io.IOException;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import javax.net.ssl.SSLContext;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.alerts.rules.Target;

class MailSenderTest {
    private static final String ANN = "ann@example.org";
    private static final String BOB = "bob@example.org";
    private static final String EVE = "eve@example.org";

    @AutoClose
    private final MailServer server = new MailServer();

    private final SSLContext usualTrust = SSLContext.getDefault();
    private final Sender sender = new Sender(Samples.NO_REPORTS);
    private Delivery delivery = Samples.delivery(Samples.subscription("test", to("", ANN)), SONG);

    MailSenderTest() throws IOException, NoSuchAlgorithmException {}

    @AfterEach
    void trustAsUsual() {
        SSLContext.setDefault(usualTrust);
    }

    @Test
    void aRefusedRecipientIsNamedAndNotRetriedAndTheOthersGetItOnce() {
        server.answers.put(BOB, "550 no such user");

        assertThat(attempt(to("", ANN, BOB, EVE)))
                .contains(BOB + " was refused: 550 no such user")
                .doesNotContain(ANN);
        assertThat(server.delivered).containsExactly(ANN, EVE);
        assertThat(delivery.state()).isEqualTo(Delivery.State.FAILED);

        assertThat(attempt(to("", ANN, "robert@example.org", EVE))).isNull();
        assertThat(server.delivered).containsExactly(ANN, EVE, "robert@example.org");
    }

    @Test
    void onlyTheRecipientWhoWasPutOffIsTriedAgain() {
        server.answers.put(BOB, "451 greylisted");
        assertThat(attempt(to("", ANN, BOB))).contains(BOB, "451");
        assertThat(delivery.state()).isEqualTo(Delivery.State.PENDING);

        server.answers.clear();
        assertThat(attempt(to("", ANN, BOB))).isNull();
        assertThat(server.delivered).containsExactly(ANN, BOB);
    }

    @Test
    void aServerThatRefusesEveryoneIsTriedAgain() {
        server.answers.put(ANN, "550 relaying denied");

        assertThat(attempt(to("", ANN))).contains(ANN, "relaying denied").doesNotContain("other");
        assertThat(delivery.state()).isEqualTo(Delivery.State.PENDING);
    }

    @Test
    void aMalformedAddressKeepsItFromNobodyElse() {
        assertThat(attempt(to("", "bob@example..org", ANN))).contains("bob@example..org is not a valid address");
        assertThat(server.delivered).containsExactly(ANN);
    }

    @Test
    void aLoginWaitsForStartTlsEvenOnThisMachine() {
        trust(offer(new HeldCertificate.Builder().addSubjectAlternativeName("127.0.0.1")));

        assertThat(attempt(to("me:secret@", ANN))).isNull();
        assertThat(server.logins).containsExactly(true);
    }

    @Test
    void aRelayOnThisMachineWorksWithoutATrustedCertificate() {
        offer(new HeldCertificate.Builder());

        assertThat(attempt(to("me:secret@", ANN))).isNull();
        assertThat(server.logins).containsExactly(false);
    }

    @Test
    void whatIsWrongWithACertificateIsSaidPlainly() {
        server.demandsTls = true;
        offer(new HeldCertificate.Builder().addSubjectAlternativeName("127.0.0.1"));
        assertThat(attempt(to("me:secret@", ANN)))
                .startsWith("the server's certificate is not trusted: it is self-signed");

        trust(offer(new HeldCertificate.Builder().addSubjectAlternativeName("mail.example.org")));
        assertThat(attempt(to("me:secret@", ANN))).contains("not trusted: it is for another host name");

        HeldCertificate authority =
                new HeldCertificate.Builder().certificateAuthority(0).build();
        trust(authority);
        offer(new HeldCertificate.Builder()
                .addSubjectAlternativeName("127.0.0.1")
                .signedBy(authority)
                .validityInterval(1_000, 2_000));
        assertThat(attempt(to("me:secret@", ANN))).contains("not trusted: it has expired");
        assertThat(server.logins).isEmpty();
    }

    private HeldCertificate offer(HeldCertificate.Builder wanted) {
        HeldCertificate certificate = wanted.build();
        server.tls = new HandshakeCertificates.Builder()
                .heldCertificate(certificate)
                .build()
                .sslContext();
        return certificate;
    }

    private static void trust(HeldCertificate root) {
        SSLContext.setDefault(new HandshakeCertificates.Builder()
                .addTrustedCertificate(root.certificate())
                .build()
                .sslContext());
    }

    private Target to(String login, String... recipients) {
        return Target.email(server.url(login), "radio@example.org", List.of(recipients));
    }

    /** Tries the delivery, carries it on as the outbox would, through its stored form, and returns the error. */
    private String attempt(Target target) {
        Outcome outcome = sender.send(target, delivery);
        delivery = Delivery.decode(RetrySchedule.after(delivery.reaching(outcome.reached()), outcome, NOON)
                .toRecord()
                .value());
        return outcome.error();
    }
}
