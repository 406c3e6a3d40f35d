package org.smradio.host.control;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.http.HttpStatus;
import org.smradio.host.json.JsonMapping;

/** The answer to a request. It is sent without blocking, so a client that stops reading holds no thread. */
public sealed interface Reply {
    /** An answer that is ready. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Whole(int status, String contentType, byte[] body) implements Reply {}

    /** An answer that is made once {@code due} completes. No thread waits for it. */
    record Later(CompletableFuture<Void> due, Source source) implements Reply {}

    /** Makes an answer. A {@code BadInputException} becomes status 400. */
    interface Source {
        Reply get() throws IOException, InterruptedException;
    }

    static Reply ok(String contentType, byte[] body) {
        return new Whole(HttpStatus.OK_200, contentType, body);
    }

    static Reply json(byte[] document) {
        return ok("application/json", document);
    }

    /** The JSON of a record, a map or a tree. */
    static <T> Reply of(T content) {
        return json(JsonMapping.document(content));
    }

    static Reply text(String mediaType, String text) {
        return ok(mediaType + "; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
    }

    /** Both parts are whole sentences. */
    static Reply error(int status, String problem, String fix) {
        ObjectNode fields = JsonMapping.object().put("error", problem).put("fix", fix);
        return new Whole(status, "application/json", JsonMapping.document(fields));
    }
}
