package org.smradio.host.modem.sync;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Header;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.WordCode;

/**
 * Detects a preamble, decodes the header, and then waits for the whole frame, so that all its pilots serve the
 * synchronisation. Each step refines the {@link SyncState}.
 */
public final class StreamSynchroniser implements FrameSynchroniser {
    private enum Step {
        SEARCH,
        HEADER,
        BODY
    }

    private final AirFormat format;
    private final Layout layout;
    private final PreambleDetector detector;
    private final StreamBuffer stream;
    private final SyncState sync;
    private final BurstDetector bursts;
    private final ToneCanceller tones;
    private final NoiseFloorEstimator floor;
    private final CoarseSynchroniser coarse;
    private final TrainingChannel training;
    private final HeaderDecoder words;
    /** For each version of the air format, from 1. */
    private final List<PilotTracker> trackers;

    private final Resampler resampler;
    private final AtomicReference<ChannelSounder> sounder;
    private final AdcNoise adc;
    private final NoiseEstimator noise;
    private final double[] adcSteps;
    private final Header header = new Header();

    /** Samples of the radio by which timing, filters and the clock may move a read. */
    private final int slack;

    private Step step = Step.SEARCH;
    private long streamEnd = Long.MAX_VALUE;
    private boolean missedHeader;
    private Optional<String> trouble = Optional.empty();

    public StreamSynchroniser(AirFormat format) {
        this.format = format;
        layout = format.layout();
        detector = new PreambleDetector(format);
        int longest = layout.longest() * format.oversampling();
        slack = 2 * format.slot().samples() * format.oversampling()
                + format.pulse().matched().reach()
                + (int) (longest * SyncState.MAX_CLOCK_SKEW);
        stream = new StreamBuffer(format.rx(), 2 * slack, longest + closingSilence());
        sync = new SyncState(format, stream);
        bursts = new BurstDetector(format, stream, sync);
        tones = new ToneCanceller(format, stream, sync, bursts);
        floor = new NoiseFloorEstimator(format, sync);
        coarse = new CoarseSynchroniser(format, sync);
        training = new TrainingChannel(format, sync);
        words = new HeaderDecoder(format, sync, training);
        trackers = IntStream.rangeClosed(1, Header.VERSION)
                .mapToObj(version -> new PilotTracker(format, layout.payload(version), sync))
                .toList();
        resampler = new Resampler(format, sync);
        sounder = new AtomicReference<>(new ChannelSounder(format));
        adc = new AdcNoise(format, stream, sync, bursts);
        noise = new NoiseEstimator(format, sync, adc, bursts);
        adcSteps = new double[format.rx()];
        detector.moveTo(-format.slot().samples() * (long) format.oversampling() / 2);
    }

    @Override
    public void push(Samples samples) {
        if (samples.channels() != format.rx() || samples.length() > LONGEST_PUSH) {
            throw new IllegalArgumentException("The synchroniser takes up to %d samples on %d channels, not %d on %d"
                    .formatted(LONGEST_PUSH, format.rx(), samples.length(), samples.channels()));
        }
        if (streamEnd != Long.MAX_VALUE) {
            throw new IllegalStateException("The stream has ended");
        }
        stream.append(samples);
    }

    @Override
    public void finish() {
        if (streamEnd == Long.MAX_VALUE) {
            streamEnd = stream.pushed();
            stream.appendSilence(closingSilence());
        }
    }

    private int closingSilence() {
        int afterPayload = layout.fullLength()
                - Math.min(
                        layout.payload(1).symbolStart(layout.mostSymbols() - 1),
                        layout.payload().symbolStart(layout.mostSymbols() - 1));
        return detector.blockSamples() + afterPayload * format.oversampling() + 2 * slack + StreamBuffer.BLOCK;
    }

    @Override
    public boolean next(Frame into) {
        while (true) {
            if (step == Step.SEARCH && !search()) {
                return false;
            }
            int needed = step == Step.HEADER ? layout.wordStart(1) : layout.contentEnd(header);
            if (isCut(needed)) {
                step = Step.SEARCH;
            } else if (sync.index(step == Step.HEADER ? needed : layout.length(header)) + slack > stream.end()) {
                return false;
            } else if (step == Step.HEADER) {
                step = decodeHeader() && isReadable() ? Step.BODY : Step.SEARCH;
            } else {
                readBody((ReceivedFrame) into);
                step = Step.SEARCH;
                return true;
            }
        }
    }

    @Override
    public Optional<String> trouble() {
        return trouble;
    }

    @Override
    public boolean hasMissedHeader() {
        return missedHeader;
    }

    private boolean search() {
        boolean found = detector.search(stream);
        stream.release(found ? detector.found() : detector.place());
        if (found) {
            sync.start(detector.found(), detector.cfo());
            step = Step.HEADER;
        }
        return found;
    }

    /** Whether a gap, or the stream's end, lies between the preamble and a place. */
    private boolean isCut(int place) {
        long end = sync.index(place - format.slot().prefix());
        return end > streamEnd || stream.hasGap(sync.index(layout.quietStart()), end);
    }

    /** Whether a header with a good CRC follows the detected preamble, for any candidate of the integer CFO. */
    private boolean decodeHeader() {
        bursts.clear();
        tones.cancelInOpening();
        coarse.measure();
        while (coarse.nextCandidate()) {
            floor.measureNoise();
            if (words.read(0, 0, header.bytes(), 0)) {
                sync.cfo += words.residualCfo() / (2 * Math.PI * format.oversampling());
                return true;
            }
        }
        missedHeader |= detector.isCertain();
        return false;
    }

    private boolean isReadable() {
        if (header.version() < 1 || header.version() > Header.VERSION) {
            trouble = Optional.of(
                    "Frames of air format version %d were received, which this program (version %d) cannot read."
                                    .formatted(header.version(), Header.VERSION)
                            + " Run the same version of smradio at both ends.");
            return false;
        }
        if (!header.isValid()) {
            trouble = Optional.of("Frames were received whose headers are not valid in this version of smradio."
                    + " Run the same version of smradio at both ends.");
            return false;
        }
        if (header.symbols() > layout.mostSymbols()) {
            trouble = Optional.of(
                    "Frames of %d symbols were received, but frame.symbols is %d. Set it to the transmitter's value."
                            .formatted(header.symbols(), layout.mostSymbols()));
            return false;
        }
        return true;
    }

    /** Refines the clock, the carrier and the timing over the whole frame, resamples it, and measures its noise. */
    private void readBody(ReceivedFrame frame) {
        long start = sync.index(0) + stream.missingBefore(sync.index(layout.quietStart()));
        boolean control = header.content() == Content.CONTROL;
        for (int rx = 0; rx < adcSteps.length; rx++) {
            adcSteps[rx] = adc.step(rx);
        }
        boolean tonesInOpening = !sync.tones.isEmpty();
        bursts.find(header);
        tones.cancelInFrame(layout.length(header), adcSteps, frame);
        floor.measureSpectrum(tones.silence(), tonesInOpening || !sync.tones.isEmpty(), frame);
        double delay = training.bestWindow() * format.oversampling();
        frame.controlCrcOk = control && decodeControlWords(frame.control);
        PilotTracker tracker = trackers.get(header.version() - 1);
        bursts.findUsablePilots(header, frame.usablePilots);
        if (header.symbols() > 0 && isCut(layout.length(header))) {
            // The payload is whole, but something else has taken the place of its last pilot.
            frame.usablePilots[layout.payload(header.version()).pilots(header.symbols()) - 1] = false;
        }
        tracker.track(header.symbols(), frame.usablePilots);
        frame.phaseWalk = header.version() == 1 ? 0 : tracker.phase().walk();
        sync.delay(delay);
        double cfoHz = sync.cfo * format.radioRate() + tracker.phase().slope() * format.sampleRate() / (2 * Math.PI);
        frame.set(header, sync, Math.max(0, start), cfoHz);
        frame.setBursts(bursts);
        int end = control ? layout.wordStart(1) : layout.length(header);
        resampler.resample(tracker.phase(), frame.gains, layout.wordStart(0), end, frame.waveform());
        frame.deferSounding(sounder);
        noise.measure(frame, adcSteps);

        // After an unmarked loss of samples the next frame starts inside this one's span, which must then be searched.
        boolean whole = control ? frame.controlCrcOk : tracker.allMatched();
        detector.moveTo(sync.index(whole ? layout.length(header) - format.slot().samples() : layout.wordStart(0)));
    }

    private boolean decodeControlWords(byte[] into) {
        for (int word = 1; word <= WordCode.wordsFor(header.length()); word++) {
            if (!words.read(word, header.crcMask(word), into, (word - 1) * WordCode.BYTES)) {
                return false;
            }
        }
        return true;
    }
}
