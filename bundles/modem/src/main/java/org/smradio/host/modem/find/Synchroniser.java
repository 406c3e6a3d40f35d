package org.smradio.host.modem.find;

import org.smradio.host.modem.Content;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Header;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.WordCode;

/** The steps from a detected preamble to a frame, each of which refines the {@link Lock}. */
final class Synchroniser {
    private final AirFormat format;
    private final Layout layout;
    private final Lock lock;
    private final Floor floor;
    private final PreambleMatch preamble;
    private final References references;
    private final WordReader words;
    private final Tracker tracker;
    private final Resampler resampler;
    private final Sounder sounder;
    private final NoiseEstimator noise;
    private final AdcNoise adc;
    /** For each antenna. */
    private final double[] variances;

    private final double[] powers;
    private final double[] steps;

    Synchroniser(AirFormat format, StreamBuffer stream, Lock lock) {
        this.format = format;
        layout = format.layout();
        this.lock = lock;
        floor = new Floor(format, stream, lock);
        preamble = new PreambleMatch(format);
        references = new References(format, lock);
        words = new WordReader(format, lock, references);
        tracker = new Tracker(format, lock, references);
        resampler = new Resampler(format, lock);
        sounder = new Sounder(format);
        noise = new NoiseEstimator(format);
        adc = new AdcNoise(format, stream, lock);
        variances = new double[format.rx()];
        powers = new double[format.rx()];
        steps = new double[format.rx()];
    }

    /** Whether a header with a good CRC follows the preamble at which the lock has been started. */
    boolean readHeader(Header header) {
        floor.measureDc();
        preamble.measure(lock);
        while (preamble.nextGuess(lock)) {
            floor.measureNoise();
            if (words.read(0, 0, header.bytes(), 0)) {
                lock.turnsPerSample += words.offset() / (2 * Math.PI * format.oversampling());
                return true;
            }
        }
        return false;
    }

    /** Fills the frame, and says whether it surely ends where its header says. */
    boolean readBody(Header header, long firstSample, ReceivedFrame frame) {
        boolean notice = header.content() == Content.NOTICE;
        for (int rx = 0; rx < steps.length; rx++) {
            steps[rx] = adc.step(rx);
        }
        floor.refineDc(layout.contentEnd(header), steps, frame.levels());
        boolean noticeHolds = notice && readNotice(header, frame.notice());
        references.measure(0);
        tracker.track(header.symbols());
        lock.delay(references.bestWindow() * format.oversampling());

        double offsetHz = lock.turnsPerSample * format.radioRate()
                + tracker.phases().slope() * format.sampleRate() / (2 * Math.PI);
        frame.set(header, lock, firstSample, offsetHz);
        frame.setNoticeHolds(noticeHolds);
        int end = notice ? layout.wordStart(1) : layout.length(header);
        resampler.resample(tracker.phases(), frame.gains(), layout.wordStart(0), end, frame.waveform());
        sounder.sound(tracker, frame);
        measureNoise(header, frame);
        return notice ? noticeHolds : tracker.endsInPlace();
    }

    /** The noise is the larger of what the header shows and what the ADC must have added to the payload. */
    private void measureNoise(Header header, ReceivedFrame frame) {
        noise.measure(frame, variances);
        noise.measurePower(frame, powers);
        for (int rx = 0; rx < variances.length; rx++) {
            double level = frame.level(rx);
            double rounding = adc.rounding(steps[rx], level);
            double clipping = adc.clipping(rx, layout.contentEnd(header), level);
            double known = Math.max(rounding, Math.max(Floor.LEAST_NOISE, variances[rx]) * frame.unit(rx));
            double silence = frame.noiseInSilence(rx);
            double clipped = clipping > 0 ? clipping + Math.max(rounding, silence) : 0;
            double signal = AdcNoise.isCoarse(steps[rx], level, silence)
                    ? adc.coarseSignal(steps[rx], level, silence)
                    : powers[rx] * frame.unit(rx) - known;
            frame.setPowers(rx, signal, Math.max(known, clipped), rounding);
        }
    }

    private boolean readNotice(Header header, byte[] into) {
        for (int word = 1; word <= WordCode.wordsFor(header.length()); word++) {
            if (!words.read(word, header.salt(word), into, (word - 1) * WordCode.BYTES)) {
                return false;
            }
        }
        return true;
    }
}
