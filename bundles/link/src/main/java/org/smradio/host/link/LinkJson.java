package org.smradio.host.link;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.link.swap.LinkSettings;

/**
 * link.json, whose fields are the components of these records. Fields may be added; renaming one, or changing its
 * meaning, needs a new format version.
 */
public record LinkJson(
        @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<String> date,
        int formatVersion,
        String title,
        @JsonUnwrapped LinkStatus status,
        ObjectNode given,
        List<LinkSettings.StageSettings> plugins,
        List<String> problems) {
    public static final String NAME = "link.json";

    /** The file without its date, for a link that may still be running. */
    public static byte[] of(LinkStatus status, List<String> problems) {
        return of(Optional.empty(), status, problems);
    }

    static byte[] of(Optional<String> date, LinkStatus status, List<String> problems) {
        LinkSettings settings = status.settings();
        ObjectNode given = LinkSettings.byKey(settings.given());
        return JsonMapping.document(
                new LinkJson(date, 1, settings.title(), status, given, settings.stages(), problems));
    }
}
