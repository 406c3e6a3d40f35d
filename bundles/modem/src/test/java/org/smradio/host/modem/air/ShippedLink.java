package org.smradio.host.modem.air;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.modem.Bench;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.air.Multipath.Profile;

/** The modem of a file in {@code experiments/link}, with its default settings, at both ends of the {@link Air}. */
final class ShippedLink {
    /** The default of {@code frame.backoff_db} puts the signal 14 dB below full scale. */
    static final double POWER = Air.linear(-14);

    private static final int PUSH = 5000;

    final String name;
    final Bench bench;
    final double rate;

    /** The occupied subcarriers, or a single carrier's symbol rate. */
    final double bandHz;

    /** Between two subcarriers; for a single carrier, between two tones of its training. */
    final double spacingHz;

    final double frameSeconds;

    /** From a frame's start to the end of its header, which is all that an empty control frame has. */
    final double headerSeconds;

    ShippedLink(String name) {
        this.name = name;
        bench = Bench.of(name);
        rate = bench.plan.sampleRate();
        Numerology symbol = bench.plan.scheme().build().waveform().numerology();
        bandHz = symbol.sampleRate() * symbol.uses() / symbol.body();
        spacingHz = symbol.sampleRate() / Math.max(64, symbol.body());
        frameSeconds = bench.write(0).length() / rate;
        headerSeconds = bench.write(Content.CONTROL, 0, 0).length() / rate;
    }

    /** All links, or those that {@code -Dsmradio.link=lpsm,b210} names. */
    static List<String> names() {
        return selected("smradio.link", "lpsm", "glpsm", "half-symbol", "zp-sc", "prpp-sm", "b210", "hackrf");
    }

    /** All choices, or those that a system property lists. */
    static List<String> selected(String property, String... choices) {
        List<String> chosen =
                List.of(System.getProperty(property, String.join(",", choices)).split(",", -1));
        if (!List.of(choices).containsAll(chosen)) {
            throw new IllegalArgumentException(property + " takes any of " + Arrays.toString(choices));
        }
        return chosen;
    }

    /**
     * A well-conditioned channel with an indoor delay spread, or with one path if the receiver has one tap. The less
     * diversity a link has, the stronger is the line of sight; with one receive antenna it is that of hackrf.yaml.
     */
    Multipath room(double dopplerHz, long seed) {
        Profile profile = name.equals("prpp-sm") ? Profile.FLAT : Profile.EPA;
        int rx = bench.plan.antennas().rx();
        return channel(profile, rx == 1 ? 13 : rx == 2 ? 6 : 0, dopplerHz, seed);
    }

    /** The kind of channel that the link's file names, without Doppler. */
    Multipath stillChannel(long seed) {
        Profile profile = name.equals("prpp-sm") ? Profile.FLAT : Profile.EVA;
        return name.equals("hackrf") ? room(0, seed) : channel(profile, Multipath.RAYLEIGH, 0, seed);
    }

    Multipath channel(Profile profile, double kFactorDb, double dopplerHz, long seed) {
        return new Multipath(
                profile, bench.plan.antennas().rx(), bench.plan.antennas().tx(), kFactorDb, dopplerHz, seed);
    }

    /** Air with this link's switch, and no impairments. */
    Air air(Multipath channel, SplittableRandom random) {
        Air air = new Air(channel, rate, POWER, random.nextLong());
        bench.modem.schedule().ifPresent(schedule -> air.switchCycle = cycle(schedule));
        return air;
    }

    private static int[][] cycle(SwitchSchedule schedule) {
        return IntStream.range(0, schedule.amplifiers())
                .mapToObj(amplifier -> schedule.dwells().stream()
                        .flatMap(dwell -> Stream.generate(() -> dwell.antennas().get(amplifier))
                                .limit(dwell.samples()))
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Full frames with consecutive sequence numbers and no gap between them. */
    Signal send(int first, int frames) {
        int length = (int) Math.round(frameSeconds * rate);
        Signal sent = new Signal(bench.modem.txChannels(), frames * length);
        for (int index = 0; index < frames; index++) {
            Samples frame = bench.write(first + index);
            for (int channel = 0; channel < sent.antennas(); channel++) {
                System.arraycopy(frame.re(channel), 0, sent.re[channel], index * length, length);
                System.arraycopy(frame.im(channel), 0, sent.im[channel], index * length, length);
            }
        }
        return sent;
    }

    /** The sequence numbers of the frames that a new synchroniser finds, and that decode to the bytes sent. */
    BitSet receive(Signal heard) {
        BitSet good = new BitSet();
        FrameSynchroniser synchroniser = bench.modem.newSynchroniser();
        Samples piece = new Samples(heard.antennas(), PUSH);
        for (int at = 0; at < heard.length(); at += PUSH) {
            piece.setLength(Math.min(PUSH, heard.length() - at));
            for (int rx = 0; rx < heard.antennas(); rx++) {
                System.arraycopy(heard.re[rx], at, piece.re(rx), 0, piece.length());
                System.arraycopy(heard.im[rx], at, piece.im(rx), 0, piece.length());
            }
            synchroniser.push(piece);
            drain(synchroniser, good);
        }
        synchroniser.finish();
        drain(synchroniser, good);
        return good;
    }

    private void drain(FrameSynchroniser synchroniser, BitSet good) {
        while (synchroniser.next(bench.frame)) {
            byte[] payload = new byte[bench.frame.length()];
            if (bench.decoder.decode(bench.frame, payload)
                    && Arrays.equals(payload, Bench.bytes(bench.frame.sequence(), bench.writer.capacity()))) {
                good.set(bench.frame.sequence());
            }
        }
    }

    /** Times within the pilots of a frame. After the header, only the pilots are the same in two different frames. */
    List<Double> pilotSeconds() {
        Signal two = send(0, 2);
        int length = two.length() / 2;
        List<Double> times = new ArrayList<>();
        int alike = 0;
        for (int i = (int) (headerSeconds * rate); i < length; i++) {
            double difference = 0;
            double size = 0;
            for (int channel = 0; channel < two.antennas(); channel++) {
                difference += Math.abs(two.re[channel][i] - two.re[channel][length + i]);
                difference += Math.abs(two.im[channel][i] - two.im[channel][length + i]);
                size += Math.abs(two.re[channel][i]) + Math.abs(two.im[channel][i]);
            }
            alike = difference < 0.02 * size ? alike + 1 : 0;
            if (alike == 16) {
                times.add(i / rate);
            }
        }
        return times;
    }
}
