package org.smradio.host.control;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.smradio.host.json.JsonMapping;

/** A whole answer. It is sent without blocking, so a client that stops reading holds no thread. */
public final class Reply {
    public static final int OK = 200;
    private static final String JSON = "application/json";

    private final int status;
    private final String contentType;
    private final byte[] body;
    private final Optional<CompletionStage<Reply>> pending;

    public Reply(int status, String contentType, byte[] body) {
        this(status, contentType, body, Optional.empty());
    }

    private Reply(int status, String contentType, byte[] body, Optional<CompletionStage<Reply>> pending) {
        this.pending = pending;
        this.status = status;
        this.contentType = contentType;
        this.body = body;
    }

    /** A reply that is sent when it is ready. No thread waits for it. */
    static Reply later(CompletionStage<Reply> reply) {
        return new Reply(OK, JSON, new byte[0], Optional.of(reply));
    }

    public static Reply json(byte[] document) {
        return new Reply(OK, JSON, document);
    }

    /** The JSON of a record, a map or a tree. */
    public static <T> Reply of(T content) {
        return json(JsonMapping.document(content));
    }

    public static Reply text(String mediaType, String text) {
        return new Reply(OK, mediaType + "; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
    }

    /** Both parts are whole sentences. */
    public static Reply error(int status, String problem, String fix) {
        return new Reply(
                status,
                JSON,
                JsonMapping.document(JsonMapping.object().put("error", problem).put("fix", fix)));
    }

    Optional<CompletionStage<Reply>> pending() {
        return pending;
    }

    int status() {
        return status;
    }

    String contentType() {
        return contentType;
    }

    ByteBuffer body() {
        return ByteBuffer.wrap(body);
    }
}
