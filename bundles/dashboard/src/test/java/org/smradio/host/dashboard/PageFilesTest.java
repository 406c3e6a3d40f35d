package org.smradio.host.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PageFilesTest {
    private static final Path WEB = Path.of("src/main/resources/web");

    private static List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(WEB)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }

    @Test
    void everyFileIsServedAndNothingOutsideTheFolder() throws IOException {
        assertThat(files().stream().map(file -> "/" + WEB.relativize(file)))
                .filteredOn(name -> !name.equals("/index.html"))
                .isNotEmpty()
                .allMatch(name -> name.matches(Dashboard.FILES));
        assertThat(List.of("/../a.js", "/ui/../../a.js", "//a.js", "/api/a.js", "/Dashboard.class"))
                .noneMatch(name -> name.matches(Dashboard.FILES));
    }

    @Test
    void nothingParsesMarkupOrLoadsFromElsewhere() throws IOException {
        assertThat(files())
                .filteredOn(file -> !file.endsWith("icon.svg"))
                .allSatisfy(file -> assertThat(file).content().doesNotContainPattern("(inner|outer|Adjacent)HTML|://"));
    }
}
