package org.smradio.hw.common.transceiver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.hw.common.transceiver.RfChain.Quantity;

class TransmitGainTest {
    /** Takes the step that is nearest to what it is asked for. */
    private static final class Amplifier implements RfChain {
        private final double step;
        private double gain;
        private double highest = Double.NEGATIVE_INFINITY;

        Amplifier(double step) {
            this.step = step;
        }

        @Override
        public void set(Quantity quantity, double value) {
            gain = step * Math.floor(value / step + 0.5);
            highest = Math.max(highest, gain);
        }

        @Override
        public double get(Quantity quantity) {
            return gain;
        }

        @Override
        public Range gainRange() {
            return new Range(-12, 60);
        }

        @Override
        public double tune(double carrierHz, double loOffsetHz) {
            throw new UnsupportedOperationException();
        }

        @Override
        public double frequency() {
            throw new UnsupportedOperationException();
        }

        @Override
        public boolean isOscillatorLocked() {
            throw new UnsupportedOperationException();
        }

        @Override
        public List<String> antennas() {
            throw new UnsupportedOperationException();
        }

        @Override
        public void setAntenna(String port) {
            throw new UnsupportedOperationException();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.5, 1})
    void aDeviceThatRoundsUpIsAtNoTimeAboveTheGain(double step) throws IOException {
        for (int twentieths = -220; twentieths <= 1200; twentieths++) {
            double db = twentieths / 20.0;
            Amplifier first = new Amplifier(step);
            Amplifier second = new Amplifier(step);

            second.set(RfChain.Quantity.GAIN, TransmitGain.setAtMost(first, db));

            assertThat(List.of(first.gain, first.highest, second.gain))
                    .as("at %s dB", db)
                    .containsOnly(step * Math.floor(db / step));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-12, -11.9, -11.5, -11.1})
    void thatHoldsAtTheBottomOfTheRange(double db) throws IOException {
        Amplifier amplifier = new Amplifier(1);

        TransmitGain.setAtMost(amplifier, db);

        assertThat(amplifier.highest).isEqualTo(-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 11, 11.9})
    void aDeviceWithCoarserStepsEndsBelowTheGain(double db) throws IOException {
        Amplifier amplifier = new Amplifier(4);

        TransmitGain.setAtMost(amplifier, db);

        assertThat(amplifier.gain).isEqualTo(8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 6, 12})
    void noStepIsTooCoarseToEndBelowTheGain(double step) throws IOException {
        for (int tenths = -120; tenths <= 600; tenths++) {
            Amplifier amplifier = new Amplifier(step);

            TransmitGain.setAtMost(amplifier, tenths / 10.0);

            assertThat(amplifier.gain).isLessThanOrEqualTo(tenths / 10.0);
        }
    }
}
