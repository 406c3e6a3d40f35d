package org.smradio.host.control;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.smradio.api.BadInputException;

/** One request and its answer. Neither reading nor writing blocks, so a stalled client holds no thread. */
final class Exchange {
    private static final String CONTENT_POLICY =
            "default-src 'self'; img-src 'self' data: blob:; base-uri 'none'; frame-ancestors 'none'";

    private final Request request;
    private final Response response;
    private final Callback done;
    private final Body body = new Body();

    Exchange(Request request, Response response, Callback done) {
        this.request = request;
        this.response = response;
        this.done = done;
    }

    /** Reads the part of the body that has arrived, and is called again when there is more. */
    void serve(Route route, Semaphore queue) {
        Optional<Reply> reply;
        try {
            reply = readBody(route, queue);
        } catch (BadInputException e) {
            reply = Optional.of(Reply.error(HttpStatus.BAD_REQUEST_400, e.problem(), e.fix()));
        } catch (InterruptedException e) {
            reply = Optional.of(Reply.error(HttpStatus.SERVICE_UNAVAILABLE_503, "The link has ended.", ""));
        } catch (IOException | RuntimeException | LinkageError e) {
            reply = Optional.of(Reply.error(
                    e instanceof HttpException refused ? refused.getCode() : HttpStatus.INTERNAL_SERVER_ERROR_500,
                    e instanceof IOException ? String.valueOf(e.getMessage()) : "The request failed: " + e,
                    ""));
        }
        reply.ifPresentOrElse(this::send, () -> request.demand(() -> serve(route, queue)));
    }

    void send(Reply reply) {
        if (reply.pending().isPresent()) {
            reply.pending().get().thenAccept(this::send).exceptionally(failure -> {
                done.failed(failure);
                return null;
            });
            return;
        }
        try {
            body.close();
        } catch (IOException e) {
            done.failed(e);
            return;
        }
        response.setStatus(reply.status());
        HttpFields.Mutable headers = response.getHeaders();
        headers.put(HttpHeader.CONTENT_TYPE, reply.contentType());
        headers.put(HttpHeader.CACHE_CONTROL, "no-store");
        headers.put("X-Content-Type-Options", "nosniff");
        headers.put("Content-Security-Policy", CONTENT_POLICY);
        if (reply.status() == HttpStatus.UNAUTHORIZED_401) {
            headers.put(HttpHeader.WWW_AUTHENTICATE, "Bearer");
        }
        response.write(true, reply.body(), done);
    }

    /** The reply; empty until the whole body has arrived. */
    private Optional<Reply> readBody(Route route, Semaphore queue) throws IOException, InterruptedException {
        int limit = route.access() == Route.Access.UPLOAD ? Limits.JAR_BYTES : Limits.JSON_BYTES;
        while (Math.max(request.getLength(), body.size()) <= limit) {
            Content.Chunk chunk = request.read();
            if (chunk == null) {
                return Optional.empty();
            }
            if (Content.Chunk.isFailure(chunk)) {
                return Optional.of(
                        Reply.error(HttpStatus.REQUEST_TIMEOUT_408, "The request's body broke off.", "Send it again."));
            }
            try {
                body.add(chunk.getByteBuffer());
            } finally {
                chunk.release();
            }
            if (chunk.isLast() && body.size() <= limit) {
                return Optional.of(answer(route, queue));
            }
        }
        return Optional.of(Reply.error(
                HttpStatus.PAYLOAD_TOO_LARGE_413,
                "The request's body is larger than %d bytes.".formatted(limit),
                "Send less."));
    }

    private Map<String, String> query() {
        Map<String, String> query = new HashMap<>();
        try {
            Request.extractQueryParameters(request).forEach(field -> query.put(field.getName(), field.getValue()));
        } catch (IllegalArgumentException | IllegalStateException malformed) {
            throw new BadInputException(
                    "What follows the ? in the address cannot be read.", "Percent-encode its values as UTF-8.");
        }
        return query;
    }

    private Reply answer(Route route, Semaphore queue) throws IOException, InterruptedException {
        // The idle time-out is for slow clients. From here on the client waits for the link.
        request.addIdleTimeoutListener(timeout -> false);
        Call call = new Call(query(), body);
        if (route.access() == Route.Access.PAGE || route.access() == Route.Access.PROMPT) {
            return route.action().answer(call);
        }
        if (!queue.tryAcquire()) {
            return Reply.error(
                    HttpStatus.SERVICE_UNAVAILABLE_503,
                    "%d requests are already waiting for the link.".formatted(Limits.QUEUED),
                    "Try again when they have been answered.");
        }
        try {
            return route.action().answer(call);
        } finally {
            queue.release();
        }
    }
}
