package org.smradio.host.lab.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.smradio.host.modem.Frame;

class FrameLedgerTest {
    private static final int LATENCY = 1000;

    private final Deque<FrameLedger.Slot> slots = new ArrayDeque<>();

    private static Frame frame(int number) {
        return (Frame) Proxy.newProxyInstance(
                Frame.class.getClassLoader(), new Class<?>[] {Frame.class}, (self, method, args) -> number);
    }

    private void enter(FrameLedger ledger, long position, int sent, boolean cut, int... found) {
        List<Frame> frames =
                IntStream.of(found).mapToObj(FrameLedgerTest::frame).toList();
        ledger.enter(new FrameTap.Batch(frames, position, cut), new FrameLedger.Mark(position, sent), slots);
    }

    private List<String> counted() {
        return slots.stream()
                .map(slot -> slot.number() + (slot.found().isPresent() ? "" : " lost"))
                .toList();
    }

    @Test
    void framesOfTheEarlierPointDoNotCountAndGapsAreLost() {
        enter(new FrameLedger(10, LATENCY), 0, 20, false, 7, 9, 11, 12, 12, 15, 4711);

        assertThat(counted()).containsExactly("10 lost", "11", "12", "13 lost", "14 lost", "15");
    }

    @Test
    void withoutAnyFrameOnlyThoseThatAreOverdueAreLost() {
        FrameLedger ledger = new FrameLedger(10, LATENCY);

        enter(ledger, 0, 12, false);
        enter(ledger, LATENCY - 1, 40, false);
        assertThat(counted()).isEmpty();
        enter(ledger, LATENCY, 41, false);
        assertThat(counted()).containsExactly("10 lost", "11 lost");
    }

    @Test
    void framesThatTheHostHasMissedAreNotLost() {
        FrameLedger ledger = new FrameLedger(0, LATENCY);

        enter(ledger, 0, 9, true, 0);
        enter(ledger, 10, 12, false, 5, 7);
        enter(ledger, 20, 14, true);
        enter(ledger, 30, 16, false);
        enter(ledger, 30 + LATENCY, 30, false);

        assertThat(counted()).containsExactly("0", "6 lost", "7", "14 lost", "15 lost");
    }

    @Test
    void numbersWrapAround() {
        enter(new FrameLedger(Integer.MAX_VALUE, LATENCY), 0, Integer.MIN_VALUE + 9, false, Integer.MIN_VALUE);

        assertThat(counted()).containsExactly(Integer.MAX_VALUE + " lost", "" + Integer.MIN_VALUE);
    }

    /** Counting all lost frames beside some of the found ones would give far more. */
    @Test
    void aSlowDecoderDoesNotChangeTheShareOfLostFrames() {
        Random random = new Random(3);
        FrameLedger ledger = new FrameLedger(0, Integer.MAX_VALUE);
        int next = 0;
        for (int batch = 0; batch < 4000; batch++) {
            int[] found = IntStream.iterate(next, number -> number + 1)
                    .filter(number -> random.nextDouble() >= 0.3)
                    .limit(3)
                    .toArray();
            next = found[2] + 11;
            enter(ledger, batch, next + random.nextInt(6), true, found);
        }

        double lost =
                (double) slots.stream().filter(slot -> slot.found().isEmpty()).count() / slots.size();
        assertThat(lost).isCloseTo(0.3, within(4 * Math.sqrt(0.3 * 0.7 / slots.size())));
    }
}
