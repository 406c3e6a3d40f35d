package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.smradio.host.experiment.keys.PluginIndex;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.launcher.cli.Cli;

/** The generated pages of the reference say what the source declares. {@code .ci/reference} rewrites them. */
class ReferenceTest {
    static final boolean REWRITE = Boolean.getBoolean("smradio.rewrite");

    @Test
    void thePluginsAreUpToDate() throws IOException {
        assertUpToDate("docs/reference/plugins.md", ReferencePages.plugins(new PluginIndex(new ClassPathCatalog())));
    }

    @Test
    void theKeysAreUpToDate() throws IOException {
        assertUpToDate("docs/reference/keys.md", ReferencePages.keys());
    }

    @Test
    void theCommandsAreUpToDate() throws IOException {
        assertUpToDate("docs/reference/commands.md", ReferencePages.commands(Cli.commandLine()));
    }

    @Test
    void declaredTextStaysText() {
        assertThat(Markdown.escape("a*b <c>\n  [d] _e snr_db")).isEqualTo("a\\*b \\<c> \\[d] \\_e snr_db");
    }

    static void assertUpToDate(String page, String generated) throws IOException {
        Path file = Program.ROOT.resolve(page);
        if (REWRITE) {
            Files.writeString(file, generated);
        }
        assertThat(file)
                .usingCharset(StandardCharsets.UTF_8)
                .as("%s is out of date. Run .ci/reference to rewrite it, and commit the result", page)
                .hasContent(generated);
    }
}
