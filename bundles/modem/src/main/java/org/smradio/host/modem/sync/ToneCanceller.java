package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.PayloadLayout;
import org.smradio.host.modem.interference.SilenceFit;
import org.smradio.host.modem.interference.ToneTracker;
import org.smradio.host.phy.config.SlotShape;

/**
 * Estimates each antenna's DC, the spurs and the transmitter's carrier leak, which {@link SyncState#read} then subtracts.
 * Tones are found in the frame's silence, and followed under the signal.
 */
final class ToneCanceller implements ToneTracker.Source {
    /** One of them is kept for a tone at DC. */
    static final int MAX_SPURS = 5;

    /** Samples in which a spur's amplitude is constant. */
    private static final int BLOCK = 256;

    /** Three standard deviations, squared. */
    private static final double DISAGREEMENT = 9;

    /** Relative to the signal. The header withstands a weaker tone, and a carrier leak is weaker. */
    private static final double STRONG = 0.05;

    /** A tone is the leak if that explains this share of what the best spur does. */
    private static final double LEAK_SHARE = 0.8;

    /** A tone this close to the carrier is reported as no spur. */
    private static final double LEAK_HZ = 1000;

    private final AirFormat format;
    private final StreamBuffer stream;
    private final SyncState sync;
    private final BurstDetector bursts;
    private final SilenceFit silence;

    /** In samples of the radio, as are the dwells. */
    private final int quietMargin;

    private final int quietSamples;

    /** The most power that the pilots' own DC adds to a frame's mean, relative to the level. */
    private final double pilotDc;

    private final int[] dwells;
    private final ToneTracker[] spurs = new ToneTracker[MAX_SPURS];
    private final ToneTracker leak;

    /** One block, without the tones that are already cancelled. */
    private final Samples cleaned;

    /** The spurs that the silence shows. */
    private final double[] frequencies = new double[MAX_SPURS - 1];

    /** This and the next four have an entry for each antenna. */
    private final float[] meanRe;

    private final float[] meanIm;
    private final double[] levels;
    private final double[] weights;
    private final double[] noSteps;
    private long from;
    private long to;
    private int candidates;
    private int spurCount;
    private boolean payloadHasMean;

    ToneCanceller(AirFormat format, StreamBuffer stream, SyncState sync, BurstDetector bursts) {
        this.format = format;
        this.stream = stream;
        this.sync = sync;
        this.bursts = bursts;
        int rx = format.rx();
        int oversampling = format.oversampling();
        SlotShape slot = format.slot();
        quietMargin = (slot.prefix() + SlotShape.MARGIN) * oversampling;
        quietSamples = slot.quietSamples() * oversampling - 2 * quietMargin;
        PayloadLayout payload = format.layout().payload();
        double pilotShare = payload.slotsPerPilot() * payload.pilotSlot().samples() / payload.pilotPeriod();
        pilotDc = pilotShare * pilotShare / payload.pilotSlot().tones();
        dwells = format.ports()
                .schedule()
                .map(schedule -> schedule.dwells().stream()
                        .mapToInt(dwell -> dwell.samples() * oversampling)
                        .toArray())
                .orElseGet(() -> new int[] {BLOCK});
        int bins = slot.body() * oversampling;
        silence = new SilenceFit(rx, quietSamples, 2 * spurs.length + dwells.length, sync.dft(bins));
        int longest = format.layout().longest() * oversampling;
        Arrays.setAll(spurs, spur -> new ToneTracker(rx, new int[] {BLOCK}, longest));
        leak = new ToneTracker(rx, dwells, longest);
        cleaned = new Samples(1, Arrays.stream(dwells).reduce(BLOCK, Math::max));
        meanRe = new float[rx];
        meanIm = new float[rx];
        levels = new double[rx];
        weights = new double[rx];
        noSteps = new double[rx];
    }

    /** Cancels what could spoil the header. The timing is still rough, and the carrier unknown. */
    void cancelInOpening() {
        measureLevels(format.layout().wordStart(1) - format.slot().prefix());
        loadSilence();
        candidates = 0;
        while (candidates < frequencies.length && isSilenceLoud()) {
            double frequency = silence.findTone();
            if (Double.isNaN(frequency)) {
                break;
            }
            silence.acceptSpur(frequency);
            frequencies[candidates++] = frequency;
        }
        follow(false, noSteps, false);
    }

    private boolean isSilenceLoud() {
        boolean loud = false;
        for (int rx = 0; rx < levels.length; rx++) {
            loud |= silence.variance(rx) > STRONG * levels[rx];
        }
        return loud;
    }

    /**
     * Cancels all through a frame, whose bursts are known, and leaves only the cancelled tones out of the {@link #silence}.
     *
     * @param steps of each antenna's ADC, or 0
     */
    void cancelInFrame(int length, double[] steps, ReceivedFrame frame) {
        measureLevels(length);
        System.arraycopy(levels, 0, frame.levels, 0, levels.length);
        loadSilence();
        // The opening's spurs need no second search, unless they may be the harmonics of a switched leak.
        candidates = dwells.length == 1 ? candidates : 0;
        for (int spur = 0; spur < candidates; spur++) {
            silence.acceptSpur(frequencies[spur]);
        }
        boolean leaks = search();

        follow(leaks, steps, true);
        frame.spurs = 0;
        for (int spur = 0; spur < spurCount; spur++) {
            double hz = spurs[spur].frequency() * format.radioRate();
            if (Math.abs(hz - sync.cfo * format.radioRate()) > LEAK_HZ) {
                frame.spurLevels[frame.spurs] = overSignal(spurs[spur]);
                frame.spursHz[frame.spurs++] = hz;
            }
        }
        if (spurCount != candidates || leaks != sync.tones.contains(leak)) {
            loadSilence();
            for (int spur = 0; spur < spurCount; spur++) {
                silence.acceptSpur(spurs[spur].frequency());
            }
            if (sync.tones.contains(leak)) {
                silence.proposeSwitched(leak.frequency(), dwells, quietMargin);
                silence.accept();
            }
        }
    }

    /** A tone's power over that of the training, on all antennas together. */
    private double overSignal(ToneTracker tone) {
        double power = 0;
        double signal = 0;
        for (int rx = 0; rx < levels.length; rx++) {
            power += weights[rx] * tone.power(rx);
            signal += weights[rx] * sync.power[rx] * format.bandShare();
        }
        return power / signal;
    }

    SilenceFit silence() {
        return silence;
    }

    @Override
    public void correlate(int rx, long index, int count, Samples tone, float[] sum) {
        if (sync.tones.isEmpty()) {
            VectorOperations.correlate(
                    stream.re(rx),
                    stream.im(rx),
                    stream.offset(index),
                    sync.dcRe[rx],
                    sync.dcIm[rx],
                    tone.re(0),
                    tone.im(0),
                    0,
                    count,
                    sum);
        } else {
            sync.readClean(rx, index, count, cleaned, 0);
            VectorOperations.correlate(cleaned.re(0), cleaned.im(0), 0, tone.re(0), tone.im(0), 0, count, sum);
        }
    }

    @Override
    public boolean isHit(long start, long end) {
        return bursts.any() && bursts.variance(start, end) > 0;
    }

    /** Each antenna's mean and power, without the bursts. The mean has a parabolic window, which keeps tones out of it. */
    private void measureLevels(int length) {
        from = sync.index(format.layout().quietStart());
        to = sync.index(length);
        int first = stream.block(sync.index(format.layout().preamble(1)));
        int end = stream.block(to);
        for (int rx = 0; rx < levels.length; rx++) {

            double re = 0;
            double im = 0;
            double windows = Double.MIN_NORMAL;
            double energy = 0;
            double plainRe = 0;
            double plainIm = 0;
            double count = Double.MIN_NORMAL;
            for (int block = first; block < end; block++) {
                if (!bursts.isHit(block)) {
                    double window = (block - first + 0.5) * (end - block - 0.5);
                    re += window * stream.sumRe(rx, block);
                    im += window * stream.sumIm(rx, block);
                    windows += window * StreamBuffer.BLOCK;
                    plainRe += stream.sumRe(rx, block);
                    plainIm += stream.sumIm(rx, block);
                    energy += stream.energy(rx, block);
                    count += StreamBuffer.BLOCK;
                }
            }
            meanRe[rx] = (float) (re / windows);
            meanIm[rx] = (float) (im / windows);
            levels[rx] = Math.max(0, (energy - (plainRe * plainRe + plainIm * plainIm) / count) / count);
            weights[rx] = levels[rx] > StreamBuffer.RESOLUTION * energy / count ? 1 / levels[rx] : 0;
        }
    }

    private void loadSilence() {
        for (int rx = 0; rx < levels.length; rx++) {
            silence.load(rx, stream.re(rx), stream.im(rx), stream.offset(from + quietMargin), levels[rx]);
        }
    }

    /** Finds further spurs, from the strongest. Returns whether there is a leak too. */
    private boolean search() {
        boolean leaks = false;
        while (candidates < frequencies.length) {
            double frequency = silence.findTone();
            double gain = silence.gain();
            if (!leaks) {
                silence.proposeSwitched(sync.cfo, dwells, quietMargin);
                if (silence.gain() > Math.max(LEAK_SHARE * gain, SilenceFit.threshold(levels.length * dwells.length))) {
                    silence.accept();
                    leaks = true;
                    continue;
                }
            }
            if (Double.isNaN(frequency)) {
                break;
            }
            silence.acceptSpur(frequency);
            frequencies[candidates++] = frequency;
        }
        return leaks;
    }

    /**
     * If the silence's DC disagrees with the frame's mean, there is a tone too close to DC for the silence to show, or the
     * payload has a mean of its own, as in SSK.
     */
    private void follow(boolean leaks, double[] steps, boolean payload) {
        sync.tones.clear();
        spurCount = 0;
        payloadHasMean = false;
        boolean agrees = combineDc(steps, true);
        for (int spur = 0; spur < candidates; spur++) {
            spurCount += keep(spurs[spurCount], frequencies[spur], payload) ? 1 : 0;
        }
        // Before the leak, for which the silence can mistake a spur near DC.
        if (!agrees) {
            spurCount += keep(spurs[spurCount], 0, payload) ? 1 : 0;
        }
        if (leaks) {
            keep(leak, sync.cfo, payload);
        }
        if (!agrees && (payloadHasMean || sync.tones.isEmpty())) {
            combineDc(steps, false);
        }
    }

    private boolean keep(ToneTracker tone, double frequency, boolean payload) {
        if (!tone.follow(this, from, to, frequency, weights)) {
            return false;
        }
        if (payload && tone.jumpsAt(sync.index(format.layout().wordStart(1)), STRONG, weights)) {
            payloadHasMean = true;
            return false;
        }
        return sync.tones.add(tone);
    }

    /**
     * Combines the silence's DC with the frame's mean, which is the better estimate unless the SNR is high. Returns
     * whether the two agree on all antennas. Where they do not, it takes one of them.
     */
    private boolean combineDc(double[] steps, boolean trustMean) {
        boolean all = true;
        for (int rx = 0; rx < levels.length; rx++) {
            // Unless noise dithers it, the silence shows the DC only to the nearest step.
            double rounding = steps[rx] * steps[rx] / 6;
            double noise = silence.variance(rx);
            double quietVariance = noise < rounding / 2 ? rounding : noise / quietSamples;
            double variance = quietVariance + levels[rx] * (2 / (format.bandShare() * (to - from)) + pilotDc);
            double errorRe = meanRe[rx] - silence.dcRe(rx);
            double errorIm = meanIm[rx] - silence.dcIm(rx);
            boolean agrees = errorRe * errorRe + errorIm * errorIm < DISAGREEMENT * variance;
            double share = agrees ? quietVariance / variance : trustMean && weights[rx] > 0 ? 1 : 0;
            sync.dcRe[rx] = (float) (silence.dcRe(rx) + share * errorRe);
            sync.dcIm[rx] = (float) (silence.dcIm(rx) + share * errorIm);
            all &= agrees || weights[rx] == 0;
        }
        return all;
    }
}
