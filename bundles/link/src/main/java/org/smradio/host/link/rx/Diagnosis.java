package org.smradio.host.link.rx;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.Value;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.link.diagnosis.FailureWatch;
import org.smradio.host.link.diagnosis.StreamSurvey;
import org.smradio.host.link.swap.LinkSettings;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.plugin.Kind;

/** What to tell a user whose link has received nothing of use, or has lost frames to a cause that can be named. */
public final class Diagnosis {
    /** Below this, the bit errors of the known sequence are a measurement, though no CRC holds. */
    private static final double GUESSWORK_BER = 0.3;

    private static final double CLIPPED_SHARE = 0.01;
    private static final double FAINT_DB = -60;

    /** Integers that were cast to floats reach 187 dBFS. Bytes that are misread as floats lie far above. */
    private static final double ABSURD_DB = 200;

    private static final double FAILED_SHARE = 0.01;

    private Diagnosis() {}

    /** Whole sentences; empty if the link has worked. */
    public static Optional<String> of(
            SynchroniserLoop synchroniser, FailureWatch watch, Modem modem, LinkStatus status, LinkOptions.Role role) {
        LinkSettings settings = status.settings();
        if (!synchroniser.foundAny) {
            double maxCfoHz = settings.frame().get(FrameKeys.MAX_CFO_HZ);
            Optional<StreamSurvey.Result> survey =
                    watch.survey().map(stream -> stream.conclude(modem, settings.sampleRate(), maxCfoHz));
            String causes =
                    survey.map(result -> String.join(" ", result.causes())).orElse("");
            if (survey.filter(StreamSurvey.Result::preambles).isPresent()) {
                return Optional.of(onlyPreambles(synchroniser.level.levels(), settings, modem) + " " + causes);
            }
            return Optional.of(
                    survey.filter(StreamSurvey.Result::proven).isPresent()
                            ? "No frame was found. " + causes
                            : (noFrame(synchroniser.level.levels(), settings) + " " + causes).strip());
        }
        LinkStatus.Frames frames = status.frames();
        long failed = frames.bad() + frames.lost() - frames.dropped();
        long all = failed + frames.ok();
        List<String> named =
                failed > FAILED_SHARE * all ? watch.causes(settings.snrDb().isPresent()) : List.of();
        if (!named.isEmpty()) {
            return Optional.of("%d of %d frames were bad or lost. %s".formatted(failed, all, String.join(" ", named)));
        }
        if (frames.ok() > 0 || frames.bad() == 0 || status.payload().ber() < GUESSWORK_BER) {
            return Optional.empty();
        }
        String facts = String.format(
                Locale.ROOT,
                "Frames were found at an SNR of %.1f dB, but none passed its CRC. If that SNR is enough for the scheme, check",
                status.mean().snrDb());
        String causes = " for clipping, multipath longer than frame.taps, and a timing offset of the RF switch.";
        return Optional.of(
                role.transmits() ? facts + causes : facts + " " + agreement(settings) + ". Then look" + causes);
    }

    /** The defaults under {@code frame} follow from one another, so the user needs the values in force. */
    private static String agreement(LinkSettings settings) {
        String frame = Stream.of(FrameKeys.SYMBOLS, FrameKeys.PILOT_SPACING, FrameKeys.TAPS)
                .flatMap(key -> settings.frame().find(key).stream().map(value -> key.name() + ": " + value))
                .collect(Collectors.joining(", ", "{", "}"));
        return "that both ends have the same tx, waveform and frame. This end has tx: %d, waveform: %s, frame: %s"
                .formatted(settings.antennas().tx(), settings.text(Kind.WAVEFORM), frame);
    }

    private static String onlyPreambles(LevelMeter.Levels levels, LinkSettings settings, Modem modem) {
        return "No frame was found: preambles are detected, but their headers cannot be decoded. %s Check that the rate is %s Hz,"
                        .formatted(judgement(levels), new Value.Real(settings.sampleRate()).text())
                + " and " + agreement(settings) + "."
                + (modem.schedule().isPresent() ? " Also check the switch's offset, with smradio sound." : "");
    }

    private static String noFrame(LevelMeter.Levels levels, LinkSettings settings) {
        if (Double.isNaN(levels.power())) {
            return "No frame was found, since no samples arrived. Check that the source is running, and is not empty.";
        }
        if (settings.snrDb().isPresent()) {
            return "No frame was found. The simulated snr_db is %s: try a higher one, and fewer impairments in front_end."
                    .formatted(new Value.Real(settings.snrDb().getAsDouble()).text());
        }
        return "No frame was found. %s Check that the transmitter is on and on this frequency, that the rate is %s Hz,"
                        .formatted(judgement(levels), new Value.Real(settings.sampleRate()).text())
                + " and " + agreement(settings) + ".";
    }

    private static String judgement(LevelMeter.Levels levels) {
        if (levels.brokenShare() > CLIPPED_SHARE) {
            return "%d %% of the samples are not numbers, so their type may be wrong."
                    .formatted((int) (100 * levels.brokenShare()));
        }
        if (levels.power() == 0) {
            return "The level is zero in every sample.";
        }
        double db = 10 * Math.log10(levels.power());
        String level = String.format(Locale.ROOT, "The level is %.0f dBFS", db);
        if (db > ABSURD_DB) {
            return level + ", which no radio can produce, so the sample type or byte order may be wrong.";
        }
        if (levels.clippedShare() > CLIPPED_SHARE) {
            return level
                    + ", and %d %% of the samples clip: lower a gain.".formatted((int) (100 * levels.clippedShare()));
        }
        return level + (db < FAINT_DB ? ", which is very low: raise a gain, and check the cables." : ".");
    }
}
