package org.smradio.host.phy.impairments;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.smradio.api.Settings;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.host.phy.channel.stream.Timeline;
import org.smradio.host.phy.config.FrontEndKeys;

/** The receiver's impairments in their order. Noise comes after the clock, whose interpolation would colour it. */
public final class RxFrontEnd {
    private final SampleClock clock;
    private final Oscillator oscillator;
    private final List<Impairment> impairments = new ArrayList<>();
    private final SampleLoss drops;
    private final Samples piece;

    /** Samples taken so far, the lost ones too. */
    private long time;

    /**
     * Takes what it needs from the values of {@link FrontEndKeys}.
     *
     * @param noiseVariance of one sample, before any gain; may be 0
     * @param piece the buffer in which the sink gets its samples
     */
    public RxFrontEnd(Settings frontEnd, double noiseVariance, double sampleRate, long seed, Samples piece) {
        int rx = piece.channels();
        this.piece = piece;
        clock = new SampleClock(
                frontEnd.get(FrontEndKeys.CLOCK_PPM), FrontEndKeys.each(frontEnd, FrontEndKeys.RX_SKEWS_SAMPLES, rx));
        oscillator = new Oscillator(frontEnd, sampleRate, seed);
        impairments.add(oscillator);
        if (noiseVariance > 0) {
            double[] offsetsDb = FrontEndKeys.each(frontEnd, FrontEndKeys.RX_NOISE_DB, rx);
            impairments.add(new Noise(
                    seed,
                    Arrays.stream(offsetsDb)
                            .map(db -> noiseVariance * Math.pow(10, db / 10))
                            .toArray()));
        }
        double[] gainsDb = Arrays.stream(FrontEndKeys.each(frontEnd, FrontEndKeys.RX_GAINS_DB, rx))
                .map(db -> db + frontEnd.get(FrontEndKeys.LEVEL_DB))
                .toArray();
        AntennaGains.unlessIdeal(gainsDb, FrontEndKeys.each(frontEnd, FrontEndKeys.RX_PHASES_DEG, rx))
                .ifPresent(impairments::add);
        impairments.add(new QuadratureSampler(frontEnd));
        drops = new SampleLoss(
                frontEnd.get(FrontEndKeys.DROP_SAMPLES),
                frontEnd.get(FrontEndKeys.DROP_EVERY_SAMPLES),
                frontEnd.get(FrontEndKeys.DROP_REPORTED),
                piece);
    }

    /** Starts where another has stopped, in time and in phase. */
    public void continueFrom(RxFrontEnd old) {
        time = old.time;
        clock.continueFrom(old.clock);
        oscillator.continueFrom(old.oscillator, time);
        drops.continueFrom(old.drops);
    }

    /** How long it still receives something after a timeline's end. */
    public int tail() {
        return clock.tail();
    }

    /** Hands on what the antennas receive before a time. Unless {@code all} is asked for, a few samples may wait. */
    public void receive(Timeline received, long before, boolean all, SampleSink sink) throws IOException {
        while (clock.read(received, before, all, piece)) {
            int count = piece.length();
            for (int i = 0; i < impairments.size(); i++) {
                impairments.get(i).apply(piece, time);
            }
            drops.pass(piece, time, sink);
            time += count;
        }
    }
}
