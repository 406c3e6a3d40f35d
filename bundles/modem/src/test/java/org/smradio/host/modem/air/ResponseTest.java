package org.smradio.host.modem.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.signal.Complex;
import org.smradio.host.modem.Bench;
import org.smradio.host.modem.Frame;

/** A frame's response against the true channel of the {@link Air}. */
class ResponseTest {
    private static final int DRAWS = 2 * Bench.EFFORT;

    /**
     * Means over the draws, relative to the noise on a tone of the training.
     *
     * @param neighbours the correlation of the errors on adjacent tones
     */
    private record Noise(double actual, double reported, double neighbours) {}

    /** K pilots on every D-th tone add K/D observations to the training's one. */
    @ParameterizedTest
    @CsvSource({"lpsm, 13, 4, 10", "lpsm, 13, 4, 30", "glpsm, 21, 4, 20", "hackrf, 19, 1, 20"})
    void thePilotsLowerTheNoiseWhichStaysWhiteAndIsReportedTruly(String name, int pilots, int stride, double snrDb) {
        Noise noise = measure(name, 0, snrDb, air -> {});
        double expectedDb = -10 * Math.log10(1 + (double) pilots / stride);

        assertThat(10 * Math.log10(noise.actual())).isCloseTo(expectedDb, within(0.7));
        assertThat(10 * Math.log10(noise.reported())).isCloseTo(expectedDb, within(0.7));
        assertThat(noise.neighbours()).isLessThan(0.15);
    }

    /** At 30 Hz the mean over a frame would lie 14 dB below the signal from the channel at the training. */
    @ParameterizedTest
    @CsvSource({"3, 25", "30, 25", "30, 10", "110, 15"})
    void aChannelThatMovesIsNotSmeared(double dopplerHz, double snrDb) {
        Noise noise = measure("lpsm", dopplerHz, snrDb, air -> {});

        assertThat(noise.actual()).isLessThan(1.2);
        assertThat(noise.actual() / noise.reported()).isBetween(0.8, 1.35);
    }

    @Test
    void thePilotsStandInForATrainingThatABurstHasHit() {
        // The training of lpsm.yaml lasts from 224 to 368 µs.
        Noise noise = measure("lpsm", 0, 30, air -> air.bursts.add(new Air.Burst(235e-6, 120e-6, -3)));

        assertThat(noise.actual()).isLessThan(0.5);
        assertThat(noise.actual() / noise.reported()).isBetween(0.7, 1.35);
    }

    private static Noise measure(String name, double dopplerHz, double snrDb, Consumer<Air> impair) {
        ShippedLink link = new ShippedLink(name);
        Signal sent = link.send(0, 1);
        List<Noise> draws = new ArrayList<>();
        for (int draw = 0; draw < DRAWS; draw++) {
            Multipath channel = name.equals("hackrf")
                    ? link.room(dopplerHz, draw)
                    : link.channel(Multipath.Profile.EVA, Multipath.RAYLEIGH, dopplerHz, draw);
            Air air = link.air(channel, new SplittableRandom(draw));
            impair.accept(air);
            Signal heard = air.carry(sent);
            air.addNoise(heard, snrDb, link.bandHz);
            link.receive(heard);
            draws.add(compare(link, air, Air.linear(-snrDb)));
        }
        return new Noise(
                draws.stream().mapToDouble(Noise::actual).average().orElseThrow(),
                draws.stream().mapToDouble(Noise::reported).average().orElseThrow(),
                draws.stream().mapToDouble(Noise::neighbours).average().orElseThrow());
    }

    /** At the common delay and phase that fit best. */
    private static Noise compare(ShippedLink link, Air air, double trainingNoise) {
        Frame frame = link.bench.frame;
        Multipath channel = air.channel;
        List<Double> tonesHz = link.bench.modem.tonesHz();
        int tones = tonesHz.size();
        Complex[][] measured = new Complex[channel.rx * channel.tx][tones];
        Complex[][] truth = new Complex[measured.length][];
        Complex[] cross = new Complex[tones];
        double reported = 0;
        for (int pair = 0; pair < measured.length; pair++) {
            float[] re = new float[tones];
            float[] im = new float[tones];
            frame.readResponse(pair / channel.tx, pair % channel.tx, re, im);
            reported += frame.responseNoise(pair / channel.tx) / measured.length;
            truth[pair] = response(channel, pair, tonesHz, air.delay / link.rate + link.headerSeconds / 2);
            for (int tone = 0; tone < tones; tone++) {
                measured[pair][tone] = new Complex(re[tone], im[tone]);
                Complex product = measured[pair][tone].times(truth[pair][tone].conjugate());
                cross[tone] = pair == 0 ? product : cross[tone].plus(product);
            }
        }
        double slope = 0;
        for (double step = 0.5 / tones, reach = tones * 4; step > 1e-7; step /= 4, reach = 4) {
            double centre = slope;
            for (double i = -reach; i <= reach; i++) {
                slope = match(cross, centre + i * step).power()
                                > match(cross, slope).power()
                        ? centre + i * step
                        : slope;
            }
        }
        double phase = match(cross, slope).phase();
        double error = 0;
        Complex adjacent = Complex.ZERO;
        for (int pair = 0; pair < measured.length; pair++) {
            Complex before = Complex.ZERO;
            for (int tone = 0; tone < tones; tone++) {
                Complex left =
                        measured[pair][tone].minus(truth[pair][tone].times(Complex.polar(1, phase + slope * tone)));
                error += left.power();
                adjacent = adjacent.plus(left.times(before.conjugate()));
                before = left;
            }
        }
        return new Noise(
                error / (measured.length * tones) / trainingNoise,
                reported / trainingNoise,
                Math.sqrt(adjacent.power()) / error);
    }

    private static Complex[] response(Multipath channel, int pair, List<Double> tonesHz, double seconds) {
        Complex[] response = new Complex[tonesHz.size()];
        for (int path = 0; path < channel.delays.length; path++) {
            double[] gain = channel.gain(pair / channel.tx, pair % channel.tx, path, seconds);
            for (int tone = 0; tone < response.length; tone++) {
                Complex ray = new Complex(gain[0], gain[1])
                        .times(Complex.polar(1, -Air.TURN * tonesHz.get(tone) * channel.delays[path]));
                response[tone] = path == 0 ? ray : response[tone].plus(ray);
            }
        }
        return response;
    }

    private static Complex match(Complex[] cross, double radiansPerTone) {
        Complex turn = Complex.polar(1, -radiansPerTone);
        Complex sum = Complex.ZERO;
        for (int tone = cross.length - 1; tone >= 0; tone--) {
            sum = sum.times(turn).plus(cross[tone]);
        }
        return sum;
    }
}
