package org.smradio.host.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.RunResult;

class ResultsJsonTest {
    @Test
    void theTopSaysWhatRanAndWhetherItFinished() throws IOException {
        RunResult run = Runs.run("T", Experiment.Axis.EBN0, Optional.empty(), false, List.of(Runs.notBegun("A")));

        assertThat(at(run)).asInstanceOf(InstanceOfAssertFactories.MAP).containsAllEntriesOf((Map<?, ?>)
                parse("""
                {"format_version": 1, "title": "T", "complete": false, "threads": 2, "kernels": "plain Java",
                 "warnings": ["a.yaml:3: T"], "x_axis": "ebn0_db", "seconds": 0, "time_shares": {},
                 "data_files": [{"name": "hall.npy", "sha256": "%s"}]}""".formatted(Runs.SHA256)));
        assertThat((String) at(run, "smradio_version")).matches("\\d+\\.\\d+\\.\\d+.*");
        assertThat(at(run, "curves", 0, "settings", "ebn0_db")).isEqualTo(List.of(-3, -1));
        assertThat(at(run, "curves", 0, "points")).isEqualTo(List.of());
    }

    @Test
    void settingsAreSpeltAsInAnExperimentFile() throws IOException {
        assertThat(at(Runs.run(Runs.curve("A", 9, 1)), "curves", 0, "settings")).isEqualTo(parse("""
                {"snr_db": [0, 2], "seed": 7, "tx": 2, "rx": 4, "turbo": 1, "modulation": {"type": "qpsk"},
                 "code": {"type": "conv", "rate": "2/3"}, "estimator": {"type": "perfect"},
                 "precoder": {"type": "lpsm", "alpha": 0.5},
                 "waveform": {"type": "sc-fdma", "fft": 512, "subcarriers": 36},
                 "channel": {"type": "measured", "file": "hall.npy", "powers_db": [0, -1.5]},
                 "receiver": {"type": "mmse"}, "measure": {"type": "ber"},
                 "stop": {"block_errors": 300, "max_blocks": 2000000}}"""));
    }

    @Test
    void aPointWithoutErrorsIsFlaggedAsAnUpperBound() throws IOException {
        RunResult run = Runs.run(Runs.curve("A", 9, 0));

        assertThat(at(run, "curves", 0, "points", 0, "upper_bound")).isEqualTo(false);
        assertThat(at(run, "curves", 0, "points", 1)).isEqualTo(parse("""
                {"snr_db": 2, "ebn0_db": -1, "blocks": 10000, "bits": 1000000, "bit_errors": 0, "symbols": 500000,
                 "symbol_errors": 0, "block_errors": 0, "ber": 0, "ber_low": 0, "ber_high": 3e-6, "ber_spatial": null,
                 "ber_symbol": 0, "ser": 0, "bler": 0, "seconds": 1.5, "spatial_bits": 0, "spatial_bit_errors": 0,
                 "raw_bits": 1000000, "raw_bit_errors": 0, "pilot_overhead": 0, "bler_low": 0, "bler_high": 3e-4,
                 "throughput": 1.99526231497, "throughput_low": %s, "throughput_high": 1.99526231497,
                 "upper_bound": true, "time_shares": {"channel": 0.25, "receiver": 0.75}}""".formatted(1.99526231497 * (1 - 3e-4))));
    }

    @Test
    void eachPluginIsListedOnceWithItsCurves() throws IOException {
        RunResult run = Runs.run(Runs.curve("A", 9, 1), Runs.curve("B", 9));

        assertThat((List<?>) at(run, "plugins")).hasSize(7);
        assertThat(at(run, "plugins", 6)).isEqualTo(parse("""
                {"kind": "receiver", "name": "mmse", "bundle": "org.example.receiver", "version": "1.2.3",
                 "code_hash": "%s", "curves": ["A", "B"]}""".formatted("c0de".repeat(16))));
    }

    @Test
    void whatASweepOnTheAxisChangesIsGivenForEachPoint() throws IOException {
        RunResult run = Runs.dopplerSweep(5, 70);

        assertThat(at(run, "sweep")).isEqualTo(Map.of("key", "channel.doppler_hz", "unit", "Hz"));
        assertThat(at(run, "curves", 0, "sweep_values")).isEqualTo(List.of(5, 70));
        assertThat(at(run, "curves", 0, "settings", "snr_db")).isEqualTo(List.of(-3));
        assertThat(at(run, "curves", 0, "settings", "channel", "doppler_hz")).isNull();
        assertThat(at(run, "curves", 0, "points", 1, "sweep_value")).isEqualTo(70);
        assertThat(at(run, "curves", 0, "points", 1, "settings"))
                .isEqualTo(Map.of("channel", Map.of("doppler_hz", 70)));
    }

    @Test
    void paprHasItsLevelsAndItsOwnSettings() throws IOException {
        RunResult run = Runs.papr();

        assertThat(at(run, "curves", 0, "settings", "measure"))
                .isEqualTo(Map.of("type", "papr", "oversampling", 4, "antenna", 1));
        assertThat(at(run, "curves", 0, "settings", "stop")).isEqualTo(Map.of("blocks", 100_000));
        assertThat(at(run, "curves", 0, "points", 0, "levels")).isEqualTo(parse("""
                [{"ccdf": 0.9, "papr_db": null}, {"ccdf": 0.1, "papr_db": 6.07}, {"ccdf": 0.01, "papr_db": 6.8}]"""));
    }

    @Test
    void timeSharesWeighEachPointByItsTime() throws IOException {
        Point point = Runs.point(0, "zf", Optional.empty());
        RunResult run = Runs.run(Runs.curve(
                "A",
                List.of(
                        new PointResult(point, Runs.rates(1), 1, Map.of("channel", 1.0)),
                        new PointResult(point, Runs.rates(1), 3, Map.of("channel", 0.5, "receiver", 0.5)))));

        assertThat(at(run, "seconds")).isEqualTo(4);
        assertThat(at(run, "time_shares")).isEqualTo(Map.of("channel", 0.625, "receiver", 0.375));
    }

    @Test
    void aNameIsKeptExactly() throws IOException {
        String name = "=\"a\",<b>\n\0 α 📡 \uD800 x";

        assertThat(at(Runs.run(Runs.curve(name, 1)), "curves", 0, "name")).isEqualTo(name);
    }

    private static Object parse(String text) throws IOException {
        return JsonMapping.MAPPER.readValue(text, Object.class);
    }

    private static Object at(RunResult run, Object... path) throws IOException {
        Object node = JsonMapping.MAPPER.readValue(ResultsJson.of(run), Object.class);
        for (Object step : path) {
            node = step instanceof Integer index ? ((List<?>) node).get(index) : ((Map<?, ?>) node).get(step);
        }
        return node;
    }
}
