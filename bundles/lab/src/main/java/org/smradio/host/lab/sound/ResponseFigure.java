package org.smradio.host.lab.sound;

import java.util.List;
import java.util.stream.IntStream;
import org.smradio.host.lab.channels.Band;
import org.smradio.host.lab.channels.Channels;
import org.smradio.host.lab.channels.DelayFit;
import org.smradio.host.lab.channels.Powers;
import org.smradio.host.lab.channels.Snapshot;
import org.smradio.host.reports.figure.Axis;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Label;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Scale;
import org.smradio.host.reports.figure.Series;

/** The magnitudes of the responses in the middle frame. */
final class ResponseFigure {
    private static final int MOST_PAIRS = 16;
    private static final int MOST_TONES = 100;
    private static final double RANGE_DB = 60;

    private ResponseFigure() {}

    static Figure of(String title, Channels channels) {
        Band band = channels.band();
        Snapshot snapshot = channels.snapshots().get(channels.snapshots().size() / 2);
        DelayFit fit = new DelayFit(band, 1);
        int tx = band.antennas().tx();
        List<Series> series = IntStream.range(0, Math.min(MOST_PAIRS, band.pairs()))
                .mapToObj(pair -> new Series(
                        "tx " + pair % tx + " to rx " + pair / tx,
                        samples(band, fit.smooth(snapshot, pair / tx, pair % tx))))
                .toList();
        List<Sample> all =
                series.stream().flatMap(one -> one.samples().stream()).toList();
        double top = all.stream().mapToDouble(Sample::y).max().orElse(0);
        double bottom = Math.max(
                top - RANGE_DB, all.stream().mapToDouble(Sample::y).min().orElse(0));
        return new Figure(
                title,
                new Axis(
                        Label.of("Frequency from the carrier (kHz)"),
                        Scale.linear(all.stream().map(Sample::x).toList())),
                new Axis(Label.of("Gain (dB)"), Scale.linear(List.of(Math.floor(bottom) - 1, Math.ceil(top) + 1))),
                series,
                band.pairs() > MOST_PAIRS
                        ? "One frame, and the first " + MOST_PAIRS + " pairs of antennas."
                        : "One frame.");
    }

    private static List<Sample> samples(Band band, double[] response) {
        int step = (band.tones() - 1) / MOST_TONES + 1;
        return IntStream.iterate(0, tone -> tone < band.tones(), tone -> tone + step)
                .map(band::bin)
                .mapToObj(bin -> Sample.exact(
                        bin * band.spacingHz() / 1e3,
                        Powers.decibels(DelayFit.at(response, bin).power())))
                .filter(sample -> Double.isFinite(sample.y()))
                .toList();
    }
}
