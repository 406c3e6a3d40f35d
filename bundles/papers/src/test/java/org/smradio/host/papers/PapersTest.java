package org.smradio.host.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.smradio.api.BadInputException;
import org.smradio.host.papers.claims.PaperFigure;

class PapersTest {
    private static List<String> select(String... names) {
        return Papers.select(List.of(names)).stream().map(PaperFigure::name).toList();
    }

    @Test
    void aPaperStandsForItsFiguresAndNoNameForAll() {
        assertThat(select("glpsm")).containsExactly("glpsm-3", "glpsm-4", "glpsm-5", "glpsm-6", "glpsm-7");
        assertThat(select()).hasSameSizeAs(Papers.figures()).doesNotHaveDuplicates();
    }

    @Test
    void figuresComeOnceAndInOrderHoweverTheyAreTyped() {
        assertThat(select("GLPSM_4", "experiments/lpsm-8.yaml", "lpsm8")).containsExactly("lpsm-8", "glpsm-4");
    }

    @Test
    void anUnknownNameGetsTheNearestAndTheList() {
        assertThatThrownBy(() -> select("lspm-8"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("\"lspm-8\"", "Did you mean lpsm-8?", "glpsm: glpsm-3");
    }
}
