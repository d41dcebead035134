package org.spinwatch.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.sql.SQLException;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.KafkaException;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Json;

/** A request that is not served, and why: an RFC 9457 problem. */
final class Problem extends RuntimeException {
    static final String MEDIA_TYPE = "application/problem+json";

    private static final long serialVersionUID = 1;
    private static final Logger LOG = LoggerFactory.getLogger(Problem.class);

    private final int status;

    Problem(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    static Problem notFound(String what, String id) {
        return new Problem(404, "there is no " + what + " '" + id + "'");
    }

    /** Answers a request whose handler has thrown. */
    static void answer(Exception thrown, Context context) {
        if (context.res().isCommitted()) {
            // Half a report must not look like a whole one, so the connection is broken off.
            LOG.info("Broke off the answer to {}: {}", context.path(), thrown.toString());
            ServletContextRequest.getServletContextRequest(context.req())
                    .getServletChannel()
                    .abort(thrown);
            return;
        }
        Problem problem = of(thrown);
        if (problem.status == 500) {
            LOG.error("{} {} failed", context.method(), context.path(), thrown);
        }
        context.res().resetBuffer();
        context.res().setContentLengthLong(-1);
        context.removeHeader("Content-Disposition");
        context.status(problem.status)
                .contentType(MEDIA_TYPE)
                .result(json(problem.status, String.valueOf(problem.getMessage())));
    }

    static byte[] json(int status, String detail) {
        return Json.MAPPER
                .createObjectNode()
                .put("type", "about:blank")
                .put("title", HttpStatus.forStatus(status).getMessage())
                .put("status", status)
                .put("detail", detail)
                .toString()
                .getBytes(UTF_8);
    }

    private static Problem of(Exception thrown) {
        String message = String.valueOf(thrown.getMessage());
        if (thrown instanceof Problem problem) {
            return problem;
        }
        if (thrown instanceof HttpResponseException refusal) {
            return new Problem(refusal.getStatus(), message);
        }
        if (thrown instanceof UserException) {
            Throwable cause = thrown.getCause();
            boolean ours = thrown instanceof FormatException
                    || cause instanceof KafkaException
                    || cause instanceof TimeoutException
                    || cause instanceof InterruptedException
                    || cause instanceof SQLException;
            return new Problem(ours ? 503 : 400, message);
        }
        return new Problem(500, "the server failed; its log says why");
    }
}
