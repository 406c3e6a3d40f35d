package org.smradio.host.control;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.smradio.host.reports.JsonWriter;

/** A whole answer. It is sent without blocking, so a client that stops reading holds no thread. */
public final class Reply {
    public static final int OK = 200;
    private static final String JSON = "application/json";

    private final int status;
    private final String contentType;
    private final byte[] body;

    public Reply(int status, String contentType, byte[] body) {
        this.status = status;
        this.contentType = contentType;
        this.body = body;
    }

    public static Reply json(byte[] document) {
        return new Reply(OK, JSON, document);
    }

    public static <T> Reply json(T source, JsonWriter.Fields<T> fields) throws IOException {
        return json(JsonWriter.document(source, fields));
    }

    public static Reply text(String mediaType, String text) {
        return new Reply(OK, mediaType + "; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
    }

    /** Both parts are whole sentences. */
    public static Reply error(int status, String problem, String fix) {
        try {
            return new Reply(status, JSON, JsonWriter.document(problem, (json, error) -> {
                json.text("error", error);
                json.text("fix", fix);
            }));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
