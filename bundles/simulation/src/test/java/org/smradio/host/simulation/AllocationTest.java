package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.fixtures.Garbage;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.engine.Simulator;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.fixtures.Links;

public class AllocationTest {

    /** Vector code allocates until it is compiled, so this waits for the steady state; it does not judge the time. */
    @ParameterizedTest(name = "{0}")
    @ValueSource(
            strings = {
                "receiver=mmse",
                "receiver=zf",
                "receiver=ep",
                "receiver=ml; waveform.type=ofdm",
                "receiver=ml; waveform.subcarriers=1",
                "channel.doppler_hz=300",
                "channel={type: cdl-d, speed_kmh: 30, rx_rows: 2}",
                "channel={type: delay-doppler, delays: fractional, doppler_hz: 300}",
                "waveform.cp=1",
                "front_end={cfo_hz: 500, linewidth_hz: 100}",
                "code={type: conv, k: 100}; estimator=smoothed; channel.doppler_hz=30",
                "waveform.type=ofdm; channel.coherence=use"
            })
    public void theWholeChainAllocatesNothingOnceWarm(String changes) {
        Point point = Links.point("""
                {snr_db: 10, tx: 4, rx: 4, modulation: 16qam, precoder: sm, channel: etu,
                 waveform: {type: sc-fdma, subcarriers: 6, fft: 64}, receiver: mmse}
                """, changes.split("; "));
        Simulator simulator = Simulator.of(point.measurement());
        // A task's own result is allocated once, so a long task must allocate no more than a short one.
        assertThat(Garbage.onceWarm(() -> allocated(simulator, 33) - allocated(simulator, 1)))
                .isZero();
    }

    private static long allocated(Simulator simulator, int batches) {
        Task task = new Task(0, (long) batches * simulator.blocksPerBatch(), Long.MAX_VALUE, 0.1f);
        return Garbage.of(() -> simulator.run(task, () -> false));
    }
}
