package org.spinwatch.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import okhttp3.Call;
import okhttp3.Headers;
import okhttp3.Interceptor;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.alerts.rules.Target;
import org.spinwatch.core.text.Json;

/** Posts to webhooks: signed CloudEvents after Standard Webhooks 1.0, or a line of text for Slack. */
final class HttpSender {
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(24);
    private static final int GONE = 410;
    private static final String WAIT = "spinwatch-retry-after";

    /** The deadline is the only time limit. */
    private static final OkHttpClient CLIENT = new OkHttpClient.Builder()
            .proxy(Proxy.NO_PROXY)
            .protocols(List.of(Protocol.HTTP_1_1))
            .followRedirects(false)
            .retryOnConnectionFailure(false)
            .addNetworkInterceptor(HttpSender::hideRetryAfter)
            .connectTimeout(Duration.ZERO)
            .readTimeout(Duration.ZERO)
            .writeTimeout(Duration.ZERO)
            .build();

    private final Duration timeLimit;
    private final Function<InetAddress, Optional<String>> refusal;

    HttpSender(Duration timeLimit, Function<InetAddress, Optional<String>> refusal) {
        this.timeLimit = timeLimit;
        this.refusal = refusal;
    }

    /** Each attempt has a connection of its own, and only the head of the answer is read. */
    Outcome send(Target target, Delivery delivery) {
        SendDeadline deadline = new SendDeadline(timeLimit);
        try (deadline) {
            Call call = CLIENT.newBuilder()
                    .socketFactory(new GuardedSockets(refusal, deadline))
                    .build()
                    .newCall(request(target, delivery));
            try (Response response = call.execute()) {
                call.cancel();
                return outcomeOf(response);
            }
        } catch (IOException | IllegalArgumentException | WebhookSigningException | EmptyWebhookSecretException e) {
            return deadline.explain(e);
        }
    }

    /** The outbox decides when to try again, and OkHttp would do so at once if it saw a wait of 0. */
    private static Response hideRetryAfter(Interceptor.Chain chain) throws IOException {
        Response response = chain.proceed(chain.request());
        String wait = String.valueOf(response.header("retry-after")).replaceAll("[^ -~]", "");
        return response.newBuilder()
                .removeHeader("retry-after")
                .header(WAIT, wait)
                .build();
    }

    private static Request request(Target target, Delivery delivery)
            throws WebhookSigningException, EmptyWebhookSecretException {
        Request.Builder request = new Request.Builder()
                .url(target.url())
                .header("user-agent", "Spinwatch")
                .header("connection", "close");
        String login = URI.create(target.url()).getUserInfo();
        if (login != null) {
            request.header("authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
        }
        if (target.kind() == Target.Kind.SLACK) {
            return request.post(RequestBody.create(
                            slackMessage(delivery), MediaType.get("application/json; charset=UTF-8")))
                    .build();
        }
        long timestamp = Instant.now().getEpochSecond();
        return request.header("webhook-id", delivery.id())
                .header("webhook-timestamp", Long.toString(timestamp))
                .header(
                        "webhook-signature",
                        new Webhook(String.valueOf(target.secret())).sign(delivery.id(), timestamp, delivery.body()))
                .post(RequestBody.create(
                        delivery.body().getBytes(UTF_8), MediaType.get("application/cloudevents+json")))
                .build();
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

    private static Outcome outcomeOf(Response response) {
        int status = response.code();
        if (status / 100 == 2) {
            return Outcome.DELIVERED;
        }

        return new Outcome(
                "HTTP " + status + (status / 100 == 3 ? ", and redirects are not followed" : ""),
                waitOf(response.headers()),
                status == GONE);
    }

    /** Retry-After gives seconds or a date. */
    private static Duration waitOf(Headers headers) {
        String value = String.valueOf(headers.get(WAIT));
        Instant date = headers.getInstant(WAIT);
        Duration wait = value.matches("\\d{1,15}")
                ? Duration.ofSeconds(Long.parseLong(value))
                : date == null ? Duration.ZERO : Duration.between(Instant.now(), date);
        return wait.isNegative() ? Duration.ZERO : wait.compareTo(LONGEST_RETRY_AFTER) > 0 ? LONGEST_RETRY_AFTER : wait;
    }
}
