package org.smradio.host.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.host.control.client.Endpoint;
import org.smradio.host.control.client.TokenFolder;

class TokenFolderTest {
    private static final Endpoint LINK = new Endpoint(1234, "secret", "link \"é\".yaml");

    @Test
    void aTokenIsPrivateAndGoesWithItsLink(@TempDir Path home) throws IOException {
        TokenFolder folder = new TokenFolder(home.resolve("a/b"));
        try (TokenFolder.Published token = folder.publish(LINK)) {
            assertThat(Files.getPosixFilePermissions(token.file()))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
            assertThat(Files.getPosixFilePermissions(folder.dir()))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));
            assertThat(folder.running()).containsExactly(LINK);
        }
        assertThat(folder.dir()).isEmptyDirectory();
    }

    @Test
    void aStaleFileIsDeletedAndOtherFilesAreLeftAlone(@TempDir Path dir) throws IOException {
        TokenFolder folder = new TokenFolder(dir);
        TokenFolder.Published stale = folder.publish(LINK);
        stale.locked().close();
        Path other = Files.writeString(dir.resolve("2026-01.json"), "{\"mine\": true}");
        Path broken = Files.writeString(dir.resolve("1-2.json"), "{");

        assertThat(folder.running()).isEmpty();
        assertThat(stale.file()).doesNotExist();
        assertThat(other).exists();
        assertThat(broken).exists();
    }
}
