package org.smradio.host.lab.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.modem.Bench;
import org.smradio.host.modem.air.Room;

/**
 * Every shipped link against every impairment, in the independent model of a room: what {@code sound} measures, and which
 * causes it and {@code rx} name. {@code -Dsmradio.effort} runs the whole matrix, and prints what was measured.
 */
class DiagnosisMatrixTest {
    private static final long SEED = Long.getLong("smradio.seed", 1);
    private static final int FRAMES = 10;
    private static final double SPUR_HZ = -413e3;

    /** A cause, and words that only its message has. */
    private enum Cause {
        DOPPLER("Doppler"),
        PHASE_NOISE("[Pp]hase noise"),
        SPUR("spur"),
        BURSTS("Bursts"),
        OFFSET("carrier offset"),
        SWAPPED("I and Q are swapped"),
        WEAK("is weak"),
        NO_TRANSMITTER("transmitter is on"),
        OTHER("dead|clips|clipping|quantis|Distortion|[Mm]ultipath|ill-cond|skewed|switch|more DC|Look for fades");

        private final Pattern words;

        Cause(String words) {
            this.words = Pattern.compile(words);
        }

        static Set<Cause> in(String text) {
            Set<Cause> named = EnumSet.allOf(Cause.class);
            named.removeIf(cause -> !cause.words.matcher(text).find());
            return named;
        }
    }

    private enum Outcome {
        /** Nothing need be named, but the true cause may be. */
        SURVIVES,
        /** Both commands must name the true cause; {@code rx} only if it has lost frames. */
        SUFFERS,
        NO_FRAME
    }

    private enum Case {
        CLEAN(Outcome.SURVIVES, 0, room -> room),
        WALKING(Outcome.SURVIVES, 27, room -> room.doppler(27)),
        DOPPLER(Outcome.SURVIVES, 110, room -> room.doppler(110)),
        FAST_DOPPLER(Outcome.SUFFERS, 1200, room -> room.doppler(1200), Cause.DOPPLER),
        PHASE_NOISE(Outcome.SURVIVES, 15, room -> room.linewidth(15), Cause.PHASE_NOISE),
        STRONG_PHASE_NOISE(Outcome.SUFFERS, 250, room -> room.linewidth(250), Cause.PHASE_NOISE),
        WEAK_SPUR(Outcome.SURVIVES, -15, room -> room.spur(SPUR_HZ, -15)),
        SPUR(Outcome.SUFFERS, 5, room -> room.spur(SPUR_HZ, 5), Cause.SPUR),
        STRONG_SPUR(Outcome.SUFFERS, 25, room -> room.spur(SPUR_HZ, 25), Cause.SPUR),
        BURSTS(Outcome.SUFFERS, 20, room -> room.bursts(150, 200e-6, 20), Cause.BURSTS),
        DENSE_BURSTS(Outcome.SUFFERS, 8, room -> room.bursts(500, 300e-6, 8), Cause.BURSTS),
        OFFSET(Outcome.NO_FRAME, 620e3, room -> room.carrierOffset(620e3), Cause.OFFSET),
        SWAPPED(Outcome.NO_FRAME, 0, room -> room, Cause.SWAPPED),
        SWAPPED_AND_OFFSET(Outcome.NO_FRAME, -500e3, room -> room.carrierOffset(-500e3), Cause.SWAPPED, Cause.OFFSET),
        WEAK(Outcome.SUFFERS, 2, room -> room.snr(2), Cause.WEAK),
        NOISE(Outcome.NO_FRAME, -20, room -> room.snr(-20), Cause.NO_TRANSMITTER);

        private final Outcome outcome;
        private final double level;

        @SuppressWarnings("ImmutableEnumChecker")
        private final UnaryOperator<Room> impair;

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<Cause> causes;

        Case(Outcome outcome, double level, UnaryOperator<Room> impair, Cause... causes) {
            this.outcome = outcome;
            this.level = level;
            this.impair = impair;
            this.causes = List.of(causes);
        }
    }

    @TempDir
    private Path folder;

    static Stream<Arguments> cases() {
        if (Bench.EFFORT == 1) {
            return Stream.of(
                    Arguments.of("hackrf", Case.WALKING),
                    Arguments.of("b210", Case.FAST_DOPPLER),
                    Arguments.of("b210", Case.STRONG_PHASE_NOISE),
                    Arguments.of("b210", Case.SPUR),
                    Arguments.of("zp-sc", Case.NOISE),
                    Arguments.of("b210", Case.DENSE_BURSTS),
                    Arguments.of("b210", Case.SWAPPED_AND_OFFSET));
        }
        String chosen = System.getProperty("smradio.case", ".*");
        return Room.links().stream()
                .flatMap(link -> Arrays.stream(Case.values())
                        .filter(each -> each.name().matches(chosen))
                        .map(each -> Arguments.of(link, each)));
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("cases")
    void theTrueCauseIsNamedAndNoOther(String link, Case tried) throws Exception {
        Room room = tried.impair.apply(new Room(link, SEED));
        Visit visit = new Visit(link, room, FRAMES, tried.causes.contains(Cause.SWAPPED), folder);
        JsonNode sound = visit.sound();
        LinkStatus rx = visit.rx();
        String advice = sound.get("advice").toString();
        String warnings = String.join(" ", rx.warnings());
        if (Bench.EFFORT > 1) {
            print(link, tried, room, sound, rx);
        }

        if (tried.outcome == Outcome.SURVIVES) {
            assertThat(Cause.in(advice)).as(advice).isSubsetOf(tried.causes);
            assertThat(warnings).isEmpty();
        } else {
            assertThat(Cause.in(advice)).as(advice).containsExactlyInAnyOrderElementsOf(tried.causes);
            // Nothing tells a receiver of frames that were lost before the first one that it found.
            boolean noticed =
                    rx.frames().bad() + rx.frames().lost() > 0 || rx.frames().ok() == 0;
            assertThat(Cause.in(warnings))
                    .as(warnings)
                    .containsExactlyInAnyOrderElementsOf(noticed ? tried.causes : List.of());
        }
        if (link.equals("b210") && tried.name().endsWith("DOPPLER") && SEED == 1) {
            assertThat(advice.contains("can corrupt frame headers")).as(advice).isEqualTo(tried == Case.FAST_DOPPLER);
        }
        if (tried.causes.contains(Cause.OFFSET)) {
            assertThat(1e3 * number(advice, "offset is (\\S+) kHz")).isCloseTo(tried.level, within(300.0));
            assertThat(1e3 * number(warnings, "offset is (\\S+) kHz")).isCloseTo(tried.level, within(300.0));
            String cure = "frame.max_cfo_hz=" + number(warnings, "max_cfo_hz to (\\d+)");
            assertThat(visit.rx(cure).frames().ok()).isEqualTo(tried == Case.OFFSET ? FRAMES : 0);
        }
        if (tried.outcome != Outcome.NO_FRAME && tried != Case.WEAK) {
            checkFigures(link, tried, room, sound);
        }
    }

    static Stream<Arguments> fading() {
        return Bench.EFFORT == 1
                ? Stream.of(Arguments.of("b210", 110))
                : Room.links().stream().flatMap(link -> Stream.of(10, 110, 600).map(hz -> Arguments.of(link, hz)));
    }

    @ParameterizedTest(name = "{0} at {1} Hz")
    @MethodSource("fading")
    void rayleighFadingGivesItsDopplerAndNothingElse(String link, int hz) throws Exception {
        JsonNode sound = new Visit(link, new Room(link, SEED).rayleigh(hz), FRAMES, false, folder).sound();
        if (Bench.EFFORT > 1) {
            System.out.printf(
                    Locale.ROOT,
                    "%-11s Rayleigh at %d Hz: %.1f Hz%n",
                    link,
                    hz,
                    sound.get("doppler_hz").asDouble());
        }

        assertThat(sound.get("doppler_hz").asDouble()).isCloseTo(hz, withinPercentage(35));
        assertThat(sound.get("advice").toString()).doesNotContain("hase noise", "Bursts", "spur", "switch", "dead");
    }

    static Stream<Arguments> spoiledHeaders() {
        return Stream.of(
                        Arguments.of("b210", Cause.DOPPLER, 8000, "headers cannot be decoded"),
                        Arguments.of("b210", Cause.PHASE_NOISE, 9000, "headers cannot be decoded"),
                        Arguments.of("hackrf", Cause.DOPPLER, 8000, "can corrupt frame headers"),
                        Arguments.of("prpp-sm", Cause.PHASE_NOISE, 5000, "too strong for the pilots"))
                .limit(Bench.EFFORT == 1 ? 2 : 4);
    }

    /** The seed is fixed, since it decides whether a header gets through. */
    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("spoiledHeaders")
    void spoiledHeadersAreBlamedOnNothingElse(String link, Cause cause, int hz, String words) throws Exception {
        Room room = cause == Cause.DOPPLER ? new Room(link, 1).rayleigh(hz) : new Room(link, 1).linewidth(hz);
        Visit visit = new Visit(link, room, 3, false, folder);

        String advice = visit.sound().get("advice").toString();
        String warnings = String.join(" ", visit.rx().warnings());

        for (String text : List.of(advice, warnings)) {
            assertThat(text).contains(words);
            assertThat(Cause.in(text)).as(text).contains(cause).isSubsetOf(Cause.DOPPLER, Cause.PHASE_NOISE);
        }
    }

    /** The bounds allow for one draw of ten frames. */
    private static void checkFigures(String link, Case tried, Room room, JsonNode sound) {
        JsonNode spurs = sound.get("spurs");
        if (tried.name().endsWith("SPUR")) {
            assertThat(spurs).hasSize(1);
            assertThat(spurs.at("/0/frequency_hz").asDouble()).isCloseTo(SPUR_HZ, within(200.0));
            assertThat(spurs.at("/0/level_db").asDouble()).isCloseTo(tried.level, within(3.0));
        } else {
            assertThat(spurs).isEmpty();
        }
        assertThat(sound.get("burst_share").asDouble()).isCloseTo(room.burstShare(), within(0.35 * room.burstShare()));
        if (sound.get("frames").asInt() == 0) {
            return;
        }
        if (tried == Case.WALKING || tried.name().endsWith("DOPPLER")) {
            // A strong line of sight has a shift of its own, from which the receiver measures.
            double factor = link.matches("half-symbol|b210|hackrf") ? 2.1 : 1.4;
            assertThat(sound.get("doppler_hz").asDouble() / tried.level).isBetween(1 / factor, factor);
        } else {
            assertThat(sound.get("doppler_hz").asDouble()).isLessThan(5);
        }
        if (tried.name().endsWith("PHASE_NOISE")) {
            assertThat(sound.get("linewidth_hz").asDouble()).isCloseTo(tried.level, withinPercentage(35));
        } else {
            assertThat(sound.get("linewidth_hz").asDouble()).isLessThan(2);
        }
        // EPA has 43 ns, of which a line of sight leaves about 30.
        assertThat(sound.get("delay_spread_ns").asDouble()).isLessThan(60);
        if (tried.name().endsWith("BURSTS")) {
            assertThat(sound.get("snr_db").asDouble()).isCloseTo(30, within(3.0));
        }
    }

    private static double number(String text, String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        assertThat(matcher.find()).as(text).isTrue();
        return Double.parseDouble(matcher.group(1));
    }

    private static void print(String link, Case tried, Room room, JsonNode sound, LinkStatus rx) {
        System.out.printf(
                Locale.ROOT,
                "%-11s %-18s found %2d ok %2d, SNR %4.1f, Doppler %6.1f, linewidth %5.1f, bursts %.3f of %.3f, spread %3.0f, spurs %d at %.1f dB; sound %s, rx %s%n",
                link,
                tried,
                sound.get("frames").asInt(),
                rx.frames().ok(),
                sound.at("/snr_db").asDouble(Double.NaN),
                sound.get("doppler_hz").asDouble(Double.NaN),
                sound.get("linewidth_hz").asDouble(Double.NaN),
                sound.get("burst_share").asDouble(),
                room.burstShare(),
                sound.at("/delay_spread_ns").asDouble(Double.NaN),
                sound.get("spurs").size(),
                sound.at("/spurs/0/level_db").asDouble(),
                Cause.in(sound.get("advice").toString()),
                Cause.in(String.join(" ", rx.warnings())));
    }
}
