package org.smradio.host.control;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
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

    void serve(Route route, Semaphore queue) {
        attempt(() -> readBody(route, queue));
    }

    private void attempt(Reply.Source source) {
        Reply reply;
        try {
            reply = source.get();
        } catch (BadInputException e) {
            reply = Reply.error(HttpStatus.BAD_REQUEST_400, e.problem(), e.fix());
        } catch (InterruptedException e) {
            reply = Reply.error(HttpStatus.SERVICE_UNAVAILABLE_503, "The link has ended.", "");
        } catch (IOException | RuntimeException | LinkageError e) {
            reply = Reply.error(
                    e instanceof HttpException refused ? refused.getCode() : HttpStatus.INTERNAL_SERVER_ERROR_500,
                    e instanceof IOException ? String.valueOf(e.getMessage()) : "The request failed: " + e,
                    "");
        }
        send(reply);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The last stage handles every failure.
    void send(Reply reply) {
        if (reply instanceof Reply.Later later) {
            later.due().thenRun(() -> attempt(later.source())).exceptionally(failure -> {
                done.failed(failure);
                return null;
            });
        } else {
            write((Reply.Whole) reply);
        }
    }

    private void write(Reply.Whole reply) {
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
        response.write(true, ByteBuffer.wrap(reply.body()), done);
    }

    /** Reads the part of the body that has arrived, and goes on when there is more. */
    private Reply readBody(Route route, Semaphore queue) throws IOException, InterruptedException {
        int limit = route.access() == Route.Access.UPLOAD ? Limits.JAR_BYTES : Limits.JSON_BYTES;
        while (Math.max(request.getLength(), body.size()) <= limit) {
            Content.Chunk chunk = request.read();
            if (chunk == null) {
                CompletableFuture<Void> more = new CompletableFuture<>();
                request.demand(() -> more.complete(null));
                return new Reply.Later(more, () -> readBody(route, queue));
            }
            if (Content.Chunk.isFailure(chunk)) {
                return Reply.error(
                        HttpStatus.REQUEST_TIMEOUT_408, "The request's body was incomplete.", "Send it again.");
            }
            try {
                body.add(chunk.getByteBuffer());
            } finally {
                chunk.release();
            }
            if (chunk.isLast() && body.size() <= limit) {
                return answer(route, queue);
            }
        }
        return Reply.error(
                HttpStatus.PAYLOAD_TOO_LARGE_413,
                "The request's body is larger than %d bytes.".formatted(limit),
                "Send a smaller body.");
    }

    private Map<String, String> query() {
        Map<String, String> query = new HashMap<>();
        try {
            Request.extractQueryParameters(request).forEach(field -> query.put(field.getName(), field.getValue()));
        } catch (IllegalArgumentException | IllegalStateException malformed) {
            throw new BadInputException(
                    "The query string of the URL cannot be parsed.", "Percent-encode its values as UTF-8.");
        }
        return query;
    }

    private Reply answer(Route route, Semaphore queue) throws IOException, InterruptedException {
        // The idle time-out is for slow clients. From here on the client waits for the link.
        request.addIdleTimeoutListener(timeout -> false);
        Call call = new Call(Request.getPathInContext(request), query(), body);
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
