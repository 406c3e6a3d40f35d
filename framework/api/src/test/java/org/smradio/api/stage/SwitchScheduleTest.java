package org.smradio.api.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SwitchScheduleTest {
    private static final SwitchSchedule.Dwell FIRST = new SwitchSchedule.Dwell(3, List.of(0, 2));
    private static final SwitchSchedule.Dwell SECOND = new SwitchSchedule.Dwell(2, List.of(1, 3));

    @Test
    void theCycleRepeatsInBothDirections() {
        SwitchSchedule schedule = new SwitchSchedule(List.of(FIRST, SECOND));
        assertThat(schedule.period()).isEqualTo(5);
        assertThat(IntStream.range(-2, 7).map(sample -> schedule.antenna(1, sample)))
                .containsExactly(3, 3, 2, 2, 2, 3, 3, 2, 2);
        assertThat(schedule.antenna(0, 5_000_000_000_003L)).isEqualTo(1);
    }

    @Test
    void aScheduleThatNoSwitchCouldFollowIsRefused() {
        assertThatThrownBy(() -> new SwitchSchedule.Dwell(0, List.of(0))).hasMessageContaining("0 samples");
        assertThatThrownBy(() -> new SwitchSchedule.Dwell(1, List.of(1, 1))).hasMessageContaining("[1, 1]");
        assertThatThrownBy(() -> new SwitchSchedule(List.of())).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> new SwitchSchedule(List.of(FIRST, new SwitchSchedule.Dwell(1, List.of(1)))))
                .hasMessageContaining("same amplifiers");
    }
}
