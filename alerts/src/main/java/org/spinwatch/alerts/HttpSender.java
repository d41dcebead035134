package org.spinwatch.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Function;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.utils.DateUtils;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.net.URIBuilder;
import org.spinwatch.events.Json;
import org.spinwatch.events.alerts.Delivery;
import org.spinwatch.events.alerts.Target;

/** Posts to webhooks: signed CloudEvents after Standard Webhooks 1.0, or a line of text for Slack. */
final class HttpSender {
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(24);
    private static final int GONE = 410;

    private final Duration timeLimit;
    private final Function<InetAddress, Optional<String>> refusal;

    HttpSender(Duration timeLimit, Function<InetAddress, Optional<String>> refusal) {
        this.timeLimit = timeLimit;
        this.refusal = refusal;
    }

    /** Each attempt has a connection of its own, and only the head of the answer is read. */
    Outcome send(Target target, Delivery delivery) {
        Deadline deadline = new Deadline(timeLimit);
        try (deadline;
                CloseableHttpClient client = client()) {
            HttpPost request = request(target, delivery);
            deadline.atEnd(request::cancel);
            Outcome outcome = outcomeOf(client.executeOpen(null, request, null));
            request.cancel();
            return outcome;
        } catch (IOException | URISyntaxException | GeneralSecurityException e) {
            return deadline.explain(e);
        }
    }

    private CloseableHttpClient client() {
        Http1Config limits = Http1Config.custom()
                .setMaxHeaderCount(200)
                .setMaxLineLength(16 * 1024)
                .build();
        return HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setDnsResolver(new GuardedResolver())
                        .setConnectionFactory(ManagedHttpClientConnectionFactory.builder()
                                .http1Config(limits)
                                .build())
                        .build())
                .setUserAgent("Spinwatch")
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableContentCompression()
                .disableCookieManagement()
                .build();
    }

    private static HttpPost request(Target target, Delivery delivery)
            throws URISyntaxException, GeneralSecurityException {
        URI uri = new URI(target.url());
        HttpPost request = new HttpPost(new URIBuilder(uri).setUserInfo(null).build());
        if (uri.getUserInfo() != null) {
            request.setHeader(
                    "authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString(uri.getUserInfo().getBytes(UTF_8)));
        }
        if (target.kind() == Target.Kind.SLACK) {
            request.setEntity(new ByteArrayEntity(slackMessage(delivery), ContentType.APPLICATION_JSON));
            return request;
        }
        String timestamp = Long.toString(Instant.now().getEpochSecond());
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(Target.keyOf(String.valueOf(target.secret())), "HmacSHA256"));
        byte[] signature = mac.doFinal((delivery.id() + "." + timestamp + "." + delivery.body()).getBytes(UTF_8));
        request.setHeader("webhook-id", delivery.id());
        request.setHeader("webhook-timestamp", timestamp);
        request.setHeader("webhook-signature", "v1," + Base64.getEncoder().encodeToString(signature));
        request.setEntity(new ByteArrayEntity(
                delivery.body().getBytes(UTF_8), ContentType.create("application/cloudevents+json")));
        return request;
    }

    /** Escaped, so that a title cannot become a link or a mention. */
    private static byte[] slackMessage(Delivery delivery) {
        String text =
                delivery.summary().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return Json.MAPPER
                .createObjectNode()
                .put("text", text)
                .put("mrkdwn", false)
                .toString()
                .getBytes(UTF_8);
    }

    private static Outcome outcomeOf(HttpResponse response) {
        int status = response.getCode();
        if (status / 100 == 2) {
            return Outcome.DELIVERED;
        }
        Header retryAfter = response.getFirstHeader("retry-after");
        return new Outcome(
                "HTTP " + status + (status / 100 == 3 ? ", and redirects are not followed" : ""),
                retryAfter == null
                        ? Duration.ZERO
                        : waitOf(retryAfter.getValue().strip()),
                status == GONE);
    }

    /** Retry-After gives seconds or a date. */
    private static Duration waitOf(String value) {
        Instant date = DateUtils.parseStandardDate(value);
        Duration wait = value.matches("\\d{1,15}")
                ? Duration.ofSeconds(Long.parseLong(value))
                : date == null ? Duration.ZERO : Duration.between(Instant.now(), date);
        return wait.isNegative() ? Duration.ZERO : wait.compareTo(LONGEST_RETRY_AFTER) > 0 ? LONGEST_RETRY_AFTER : wait;
    }

    /** The client connects to the addresses that were checked, so a name cannot change its answer in between. */
    private final class GuardedResolver extends SystemDefaultDnsResolver {
        @Override
        public InetAddress[] resolve(String host) throws UnknownHostException {
            InetAddress[] addresses = super.resolve(host);
            for (InetAddress address : addresses) {
                Optional<String> reason = refusal.apply(address);
                if (reason.isPresent()) {
                    UnknownHostException refused = new UnknownHostException(host);
                    refused.initCause(new IOException("refused: " + reason.get()));
                    throw refused;
                }
            }
            return addresses;
        }
    }
}
