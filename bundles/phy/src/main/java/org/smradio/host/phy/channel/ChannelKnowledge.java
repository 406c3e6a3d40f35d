package org.smradio.host.phy.channel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Training;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.Rows;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.phy.RxChain;

/** What the receiver of a simulation learns of the channel: noisy pilots, or the true response with a Gaussian error. */
sealed interface ChannelKnowledge {
    /** Writes {@code [any][rx][tx]} for the present state of the channel, with the given random streams. */
    void write(ComplexBatch out, LaneRandom random, float noiseVariance);

    /** For the link's estimator; empty for perfect CSI. With {@code tracks}, a grid of pilots follows Doppler. */
    static Optional<ChannelKnowledge> of(RxChain rx, Fading fading, boolean tracks) {
        Waveform waveform = rx.modulator().waveform();
        if (!rx.estimator().knowsTheChannel()) {
            return Optional.of(new Pilots(rx.training(), waveform, fading, tracks));
        }
        double errorVariance = rx.estimator().errorVariance();
        return errorVariance == 0
                ? Optional.empty()
                : Optional.of(
                        new GaussianError(errorVariance, waveform.estimate().probes(), rx.link(), fading));
    }

    /** The true response at the training's tones and at the start of the lane, with the noise of each pilot. */
    final class Pilots implements ChannelKnowledge {
        /** Of the waveform's sample rate: two frequencies that are this close are one. */
        private static final double SAME_TONE = 1e-9;

        private final Training training;
        private final Fading fading;
        private final List<Ray> paths;
        private final Steering steering;

        /** For a channel without rays: the probe that each tone is. */
        private final int[] probes;

        /** Under Doppler, the rays that share a delay count as one path. */
        Pilots(Training training, Waveform waveform, Fading fading, boolean doppler) {
            this.training = training;
            this.fading = fading;
            double rate = waveform.numerology().sampleRate();
            // A waveform of one cell for each use takes the channel as flat across its band.
            boolean narrow =
                    waveform instanceof CellWaveform && waveform.numerology().body() == 1;
            List<Probe.Tone> tones = training.tonesHz().stream()
                    .map(hz -> new Probe.Tone(narrow ? 0 : hz, 0))
                    .toList();
            paths = doppler
                    ? fading.rays().stream()
                            .map(ray -> new Ray(ray.delaySeconds(), 0))
                            .distinct()
                            .toList()
                    : fading.rays();
            steering = new Steering(tones, paths, rate, fading.response());
            List<Probe> known = waveform.estimate().probes();
            probes = fading.hasRays()
                    ? new int[0]
                    : tones.stream()
                            .mapToInt(tone -> probeAt(tone.hz(), known, rate))
                            .toArray();
        }

        @Override
        public void write(ComplexBatch out, LaneRandom random, float noiseVariance) {
            write(fading.gains(), out, random, noiseVariance);
        }

        List<Ray> paths() {
            return paths;
        }

        /** For these gains of the {@link #paths}. */
        void write(ComplexBatch gains, ComplexBatch out, LaneRandom random, float noiseVariance) {
            if (fading.hasRays()) {
                steering.apply(gains, out);
            }
            for (int tone = 0; tone < probes.length; tone++) {
                out.copyFrom(fading.response(), probes[tone], tone, 1);
            }
            int tones = training.tonesHz().size();
            for (int pilot = 1; pilot < training.looks(); pilot++) {
                out.copyFrom(out, 0, pilot * tones, tones);
            }
            random.addNoise(out, (float) (noiseVariance * training.noiseGain()));
        }

        private static int probeAt(double hz, List<Probe> known, double rate) {
            return IntStream.range(0, known.size())
                    .filter(i ->
                            known.get(i) instanceof Probe.Tone tone && Math.abs(tone.hz() - hz) <= SAME_TONE * rate)
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            "This channel is known only at the waveform's subcarriers, and the training has other tones.",
                            "Use the estimator perfect, or a channel made of rays, such as eva."));
        }
    }

    /**
     * Ĥ = H + E, with independent entries of E on each subcarrier. Taps share the variance, so that the error of the
     * frequency response is the same. Symbols of a frame that share a draw of the channel share its error.
     */
    final class GaussianError implements ChannelKnowledge {
        private final Fading fading;
        private final ComplexBatch errors;
        private final float variance;

        /** For each probe, the index of its error; below 0 for a tap that the receiver knows to be empty. */
        private final int[] sources;

        GaussianError(double errorVariance, List<Probe> probes, Link link, Fading fading) {
            this.fading = fading;
            Map<Probe, Integer> places = new HashMap<>();
            sources = new int[probes.size()];
            for (int i = 0; i < sources.length; i++) {
                Probe probe = probes.get(i);
                double seconds = fading.coherence() == Coherence.USE ? probe.seconds() : 0;
                Probe place = probe instanceof Probe.Tap tap
                        ? new Probe.Tap(tap.delay(), 0)
                        : new Probe.Tone(((Probe.Tone) probe).hz(), seconds);
                boolean empty = probe instanceof Probe.Tap tap
                        && !link.delays().isEmpty()
                        && !link.delays().contains(tap.delay());
                sources[i] = empty ? -1 : places.computeIfAbsent(place, first -> places.size());
            }
            errors = new ComplexBatch(
                    places.size(), fading.response().rows(), fading.response().columns());
            variance = (float) (errorVariance / (probes.get(0) instanceof Probe.Tap ? places.size() : 1));
        }

        @Override
        public void write(ComplexBatch out, LaneRandom random, float noiseVariance) {
            errors.clear();
            random.addNoise(errors, variance);
            out.copyFrom(fading.response());
            for (int probe = 0; probe < sources.length; probe++) {
                if (sources[probe] >= 0) {
                    Rows.addScaled(errors, errors.offset(sources[probe]), 1, 0, out, out.offset(probe), out.stride());
                }
            }
        }
    }
}
