package org.smradio.hw.standins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@WithStandIn(HarnessTest.Nothing.class)
class HarnessTest {
    static final int SEEK_END = 2;
    static final int SEEK_SET = 7;

    private String prepared = "";

    public static final class Nothing implements StandIn {
        @Override
        public List<Need> needs() {
            return List.of(new Need("stdio.h", "libc6-dev"));
        }

        @Override
        public Map<String, String> environment() {
            return Map.of("STAND_IN", "here");
        }
    }

    static final class Faulty {
        void fail() {
            throw new IllegalStateException("on purpose");
        }

        void crash() {
            Runtime.getRuntime().halt(134);
        }
    }

    static native int fseek(long file, long offset, int whence);

    static native int ftell(long file);

    @BeforeEach
    void prepare() {
        prepared = System.getenv("STAND_IN");
    }

    @Test
    void aTestRunsWithItsStandInAndLoopbackOnly() throws IOException {
        assertThat(prepared).isEqualTo("here");
        assertThat(NetworkInterface.networkInterfaces())
                .isNotEmpty()
                .allMatch(each -> each.getName().equals("lo"));
    }

    @Test
    void aCrashAndAFailureInTheChildBothFailTheTest() throws IOException {
        try (ChildJvm child = new ChildJvm(new Nothing())) {
            assertThatThrownBy(() -> child.run(request("crash"))).hasMessageContaining("ended with 134");
            assertThatThrownBy(() -> child.run(request("fail"))).hasMessageContaining("on purpose");
        }
    }

    private static ChildMain.Request request(String method) {
        return new ChildMain.Request(method, Faulty.class, Faulty.class, method, new Class<?>[0], new Object[0]);
    }

    @Test
    void theLayoutCheckerNamesEachWrongAssumption(@TempDir Path scratch) throws Exception {
        CLayout layout = new CLayout("time.h")
                .size("struct timespec", 16)
                .field("struct timespec", "tv_nsec", 4, 8)
                .constants(HarnessTest.class, "SEEK_")
                .functions(HarnessTest.class, name -> name);

        assertThat(layout.mismatches(scratch))
                .containsExactly(
                        "offsetof(struct timespec, tv_nsec) is 8, not 4",
                        "SEEK_SET is 0, not 7",
                        "ftell is i8 i8, not i4 i8");
    }
}
