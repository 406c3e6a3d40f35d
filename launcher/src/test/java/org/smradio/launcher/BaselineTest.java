package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The comparison tells what old plugins survive from what they do not. */
class BaselineTest {
    interface Released {
        int size(float[] values);

        default void reset() {}
    }

    interface WithADefault {
        int size(float[] values);

        default void reset() {}

        default void more() {}
    }

    interface WithAnAbstractMethod {
        int size(float[] values);

        default void reset() {}

        void more();
    }

    interface WithANewParent extends Runnable {
        int size(float[] values);

        default void reset() {}
    }

    interface WithoutItsDefault {
        int size(float[] values);

        void reset();
    }

    interface AllDefault {
        default int size(float[] values) {
            return 0;
        }

        default void reset() {}
    }

    interface WithAnotherResult {
        long size(float[] values);

        default void reset() {}
    }

    interface WithAnException {
        int size(float[] values) throws IOException;

        default void reset() {}
    }

    interface Sixteen {
        int LANES = 16;
    }

    interface Eight {
        int LANES = 8;
    }

    private static Set<String> lines(Class<?> type) {
        return JavaSignatures.of(type).stream()
                .map(fact -> Baseline.line("Type", fact))
                .collect(Collectors.toSet());
    }

    @Test
    void additionsBreakNothing() {
        for (Class<?> later : List.of(WithADefault.class, AllDefault.class)) {
            Baseline changes = Baseline.compare(lines(Released.class), lines(later));
            assertThat(changes.breaks()).as(later.getName()).isEmpty();
            assertThat(changes.additions()).as(later.getName()).hasSize(1);
        }
        assertThat(Baseline.compare(Set.of(), lines(Released.class)).breaks()).isEmpty();
    }

    @Test
    void whatAnOldPluginWouldNoticeIsABreak() {
        for (Class<?> later : List.of(
                WithAnAbstractMethod.class,
                WithANewParent.class,
                WithoutItsDefault.class,
                WithAnotherResult.class,
                WithAnException.class)) {
            assertThat(Baseline.compare(lines(Released.class), lines(later)).breaks())
                    .as(later.getName())
                    .hasSize(1);
        }
        assertThat(Baseline.compare(lines(Sixteen.class), lines(Eight.class)).breaks())
                .containsExactly("gone: Type | public static final int LANES = 16");
        assertThat(Baseline.compare(lines(Released.class), Set.of()).breaks()).isNotEmpty();
    }
}
