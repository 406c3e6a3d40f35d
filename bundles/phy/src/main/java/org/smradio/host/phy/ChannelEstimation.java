package org.smradio.host.phy;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.smradio.api.pilots.ChannelTracker;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Training;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.Rows;
import org.smradio.dsp.tracking.InterpolatingTracker;
import org.smradio.host.phy.config.SlotShape;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.StageException;

/**
 * Runs the estimator on a frame's pilots to give each batch its channel estimate, and whitens the noise across
 * the antennas and the subcarriers. The receiver's noise variance includes the error of the estimate, and any interference.
 */
final class ChannelEstimation {
    /** Against an antenna's power, which is about 1. It keeps whitening and receivers within single precision. */
    private static final float LEAST_VARIANCE = 1e-7f;

    private static final float LEAST_POWER = 0.05f;

    private final Stage<EstimatorPlugin> stage;
    private final Estimator estimator;
    private final ChannelEstimate estimate;
    private final boolean whitens;
    private final boolean shrinks;
    private final boolean simulated;
    private final PilotGrid pilots;

    /** Empty where a frame has one set of pilots. */
    private final Optional<ChannelTracker> tracker;

    private final ComplexBatch gains;

    /** The waveform's probe for each of the estimator's; empty if they are the same. */
    private final int[] probes;

    /** {@code [rx][lane]}, as are the next three. */
    private final float[] variances;

    private final float[] errors;
    private final float[] scales;
    private final float[] gainScales;
    private final float[] interference = new float[LANES];
    private final double[] laneSeconds = new double[LANES];

    /** By cell, for noise that is coloured. Empty for a waveform without subcarriers. */
    private final float[] cellScales;

    private boolean coloured;
    private boolean moves;
    private boolean trackerScales;

    /** Without {@code whitens}, the antennas keep their levels and the receiver gets their mean noise variance. */
    ChannelEstimation(
            Stage<EstimatorPlugin> stage,
            Estimator estimator,
            EstimatorContext context,
            int mostPilots,
            Waveform waveform,
            boolean whitens,
            boolean coded) {
        shrinks = coded && estimator.isUnbiased();
        simulated = context.simulated();
        this.stage = stage;
        this.estimator = estimator;
        estimate = waveform.estimate();
        cellScales = new float
                [waveform instanceof CellWaveform && !SlotShape.isSingleCarrier(waveform)
                        ? estimate.probes().size()
                        : 0];
        this.whitens = whitens;
        int rx = context.antennas().rx();
        int tx = context.antennas().tx();
        Training training = context.training();
        pilots = new PilotGrid(
                !context.simulated(),
                mostPilots,
                training.looks() * training.tonesHz().size(),
                context.antennas());
        tracker = mostPilots == 1
                ? Optional.empty()
                : estimator.tracker(pilots).or(() -> Optional.of(new InterpolatingTracker(estimator, context, pilots)));
        boolean all = context.probes().size() == estimate.probes().size();
        gains = all ? estimate.gains() : new ComplexBatch(context.probes().size(), rx, tx);
        Set<Probe> modelled = Set.copyOf(context.probes());
        probes = IntStream.range(0, all ? 0 : estimate.probes().size())
                .filter(probe -> modelled.contains(estimate.probes().get(probe)))
                .toArray();
        variances = new float[rx * LANES];
        errors = new float[rx * LANES];
        gainScales = new float[rx * LANES];
        scales = new float[rx * LANES];
    }

    /** Takes new pilots, and estimates the present batch. Returns whether that estimate holds for all that they serve. */
    boolean update(RxSignal signal) {
        double noiseGain = signal.readPilots(pilots, variances);
        if (!estimator.needsNoiseVariance()) {
            Arrays.fill(variances, 0);
        }
        try {
            if (tracker.isPresent()) {
                moves = tracker.get().update(variances);
            } else {
                estimator.estimate(pilots.batch(0), gains, variances);
                estimator.readErrorVariances(errors);
            }
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(stage, thrown);
        }
        for (int at = 0; at < variances.length; at++) {
            if (!(variances[at] > 0 && Float.isFinite(variances[at]))) {
                throw new StageException(stage, "gave the noise variance " + variances[at] + ", which must be above 0");
            }
            variances[at] = Math.max(LEAST_VARIANCE, (float) (variances[at] / noiseGain));
        }
        setScales();
        trackerScales = tracker.isPresent() && !shrinks && offerScales(tracker.get());
        setCellScales(signal);
        setChannel(signal);
        setNoise(signal);
        return !moves && !signal.hasInterference();
    }

    private boolean offerScales(ChannelTracker taker) {
        try {
            return taker.scaleGains(scales);
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(stage, thrown);
        }
    }

    /** Estimates a further batch from the same pilots. */
    void follow(RxSignal signal) {
        if (moves) {
            setChannel(signal);
        }
        setNoise(signal);
    }

    private void setChannel(RxSignal signal) {
        if (tracker.isPresent()) {
            signal.readLaneSeconds(laneSeconds);
            try {
                tracker.get().channelAt(laneSeconds, gains, errors);
            } catch (RuntimeException thrown) {
                throw StageException.thrownBy(stage, thrown);
            }
        }
        for (int at = 0; at < errors.length; at++) {
            if (!(errors[at] >= 0 && errors[at] < Float.MAX_VALUE)) {
                throw new StageException(stage, "gave the error variance " + errors[at] + ", which must be 0 or more");
            }
            // A simulated channel has the power 1. A live antenna has it together with its noise.
            float power = simulated ? 1 : Math.max(LEAST_POWER, 1 - variances[at]);
            float shrinkage = shrinks ? power / (power + errors[at]) : 1;
            errors[at] *= shrinkage;
            gainScales[at] = scales[at] * shrinkage;
        }
        if (!trackerScales && !Rows.scaleRows(gains, gainScales)) {
            Checks.requireFinite(stage, "a gain", gains);
        }
        for (int probe = 0; probe < probes.length; probe++) {
            estimate.gains().copyFrom(gains, probe, probes[probe], 1);
        }
        whitenCells(estimate.gains());
    }

    /** With y = Ĥ·x + (H − Ĥ)·x + n, and an energy of 1 in x, the error variance of a gain adds to that of the noise. */
    private void setNoise(RxSignal signal) {
        Arrays.fill(interference, 0);
        signal.addInterference(interference);
        float[] total = estimate.noiseVariance();
        Arrays.fill(total, 0);
        float share = (float) LANES / variances.length;
        for (int antenna = 0; antenna < variances.length; antenna += LANES) {
            for (int lane = 0, at = antenna; lane < LANES; lane++, at++) {
                total[lane] += (variances[at] + errors[at] + interference[lane]) * scales[at] * scales[at] * share;
            }
        }
    }

    /** Scales samples or cells, {@code [any][rx]}, to equal noise. */
    void whiten(ComplexBatch received) {
        if (whitens) {
            Rows.scaleRows(received, scales);
        }
    }

    /** Scales cells, {@code [cell][rx]}, or their gains, to equal noise on all subcarriers. */
    void whitenCells(ComplexBatch cells) {
        for (int cell = 0; coloured && cell < cellScales.length; cell++) {
            Rows.scale(cells, cells.offset(cell), cellScales[cell], 0, cells, cells.offset(cell), cells.stride());
        }
    }

    /** What the present batch has beyond the noise, {@code [lane]}, relative to the signal. */
    float[] interference() {
        return interference;
    }

    private void setCellScales(RxSignal signal) {
        coloured = signal.isColoured();
        float noise = variances[0] * scales[0] * scales[0];
        for (int cell = 0; coloured && cell < cellScales.length; cell++) {
            float excess = estimate.probes().get(cell) instanceof Probe.Tone tone ? signal.excessNoise(tone.hz()) : 0;
            cellScales[cell] = (float) Math.sqrt(noise / (noise + excess));
        }
    }

    /** Whitening turns every antenna down to the least noise and none up, so nothing overflows. */
    private void setScales() {
        for (int lane = 0; lane < LANES; lane++) {
            float least = Float.MAX_VALUE;
            for (int at = lane; at < variances.length; at += LANES) {
                least = Math.min(least, variances[at]);
            }
            for (int at = lane; at < variances.length; at += LANES) {
                scales[at] = whitens ? (float) Math.sqrt(least / variances[at]) : 1;
            }
        }
    }
}
