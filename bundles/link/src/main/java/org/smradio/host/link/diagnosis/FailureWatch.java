package org.smradio.host.link.diagnosis;

import static org.smradio.host.link.diagnosis.Causes.text;

import java.util.List;
import java.util.Optional;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.FrameObserver;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;

/**
 * Gathers the evidence on why a link fails: the stream until the first frame, and then frames that are bad or follow a
 * lost one. On a link that works it measures nothing.
 */
public final class FailureWatch implements FrameObserver {
    /** After this many failures, only one in {@link #STRIDE} is looked at. */
    private static final int FIRST_FAILURES = 16;

    private static final int STRIDE = 8;

    /** The receiver cancels weaker spurs without harm. */
    private static final double LEAST_SPUR_DB = 3;

    private static final double WEAK_DB = 10;

    /** Distortion is named if it leaves less than this SNR, and this share of the SNR against the silence. */
    private static final double DISTORTED_DB = 15;

    private static final double DISTORTED_SHARE = 0.25;

    private final int antennas;
    private final ImpairmentMeter meter = new ImpairmentMeter();
    private volatile Optional<StreamSurvey> survey;
    private int nextSequence;
    private long failures;

    /** Sums over the measured frames and the antennas: of the SNR, and of the SNR against the noise in the silence. */
    private double snrs;

    private double silenceSnrs;
    private long count;

    public FailureWatch(Modem modem, int antennas) {
        this.antennas = antennas;
        survey = Optional.of(new StreamSurvey(modem, antennas));
    }

    @Override
    public void samples(Samples samples) {
        if (survey.isPresent()) {
            survey.get().add(samples);
        }
    }

    @Override
    public void found(Frame frame) {
        meter.count(frame);
        if (survey.isEmpty() && frame.sequence() != nextSequence) {
            failed(frame);
        }
        survey = Optional.empty();
        nextSequence = frame.sequence() + 1;
    }

    @Override
    public void frame(Frame frame, byte[] payload, boolean good) {
        if (!good) {
            failed(frame);
        }
    }

    /** Present unless a frame was found. */
    public Optional<StreamSurvey> survey() {
        return survey;
    }

    /**
     * Whole sentences on what was found wrong with the frames.
     *
     * @param simulated whether the user has set the SNR, and so need not be told of it
     */
    public synchronized List<String> causes(boolean simulated) {
        List<String> named =
                meter.conclude().map(causes -> causes.sentences(LEAST_SPUR_DB)).orElse(List.of());
        if (!named.isEmpty() || count == 0 || simulated) {
            return named;
        }
        double snrDb = 10 * Math.log10(snrs / count);
        if (snrDb < DISTORTED_DB && snrs < DISTORTED_SHARE * silenceSnrs) {
            return List.of(text(
                    "Distortion limits the SNR to %.1f dB: most of the noise is present only during the signal. Run smradio sound to distinguish between clipping, multipath beyond the guard interval and a switch offset.",
                    snrDb));
        }
        return snrDb < WEAK_DB ? List.of(Causes.weakSignal(snrDb)) : List.of();
    }

    private void failed(Frame frame) {
        if (isDue() && meter.measure(frame)) {
            addSnrs(frame);
        }
    }

    private synchronized boolean isDue() {
        return ++failures <= FIRST_FAILURES || failures % STRIDE == 0;
    }

    private synchronized void addSnrs(Frame frame) {
        for (int rx = 0; rx < antennas; rx++) {
            double snr = Math.pow(10, frame.snrDb(rx) / 10);
            snrs += snr;
            silenceSnrs += frame.noiseInSilence(rx) > 0 ? snr * frame.noise(rx) / frame.noiseInSilence(rx) : 0;
            count++;
        }
    }
}
