package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.host.json.JsonMapping;
import org.smradio.hw.standins.Prerequisites;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** The printed schema, judged by Python's jsonschema on files as an editor parses them. */
class SchemaIT {
    private static final String VALIDATE = """
            import json, sys
            try:
                from jsonschema import Draft7Validator
            except ImportError:
                sys.exit(77)
            schema, files = (json.load(open(name, encoding="utf-8")) for name in sys.argv[1:])
            Draft7Validator.check_schema(schema)
            print(json.dumps([Draft7Validator(schema).is_valid(each) for each in files]))
            """;

    private static final List<String> RIGHT = """
            receiver: [my-idea, {type: immse, errors: 2}]
            snr_db: ['0:2:10', 11, {from: 12, to: 14}]
            ebn0_db: -3 dB
            channel: {doppler_hz: 0.07 kHz}
            channel.type: eva
            precoder: {type: lpsm, alpha: pi/4}
            code: {type: conv, rate: 0.75}
            stop.max_blocks: 1_000_000
            sweep: {channel: {doppler_hz: '5:5:20'}}
            sweep: {channel: [eva, {type: rayleigh, taps: 2}]}
            sweep.rx: [2, 4]
            {sweep: {rx: [2, 4], tx: [1, 2]}, target: {bler: 0.01}}
            {sweep: none, theory: none, front_end: none}
            measure: {type: papr, oversampling: 4}
            switch: {type: simulated, offset_samples: -2}
            curves: {label: 7}
            """.lines().toList();

    private static final List<String> WRONG = """
            reciever: mmse
            receiver: mmsee
            receiver: [mmse, {type: zf, errors: 2}]
            receiver: []
            modulation: [qpsk, 16qam]
            tx: 0
            tx: 65
            tx: 2.5
            tx: two
            snr_db: 4,5
            snr_db: {from: 0}
            {snr_db: 1, ebn0_db: 1}
            waveform: {type: ofdm, subcarrier: 12}
            channel: {type: awgn, doppler_hz: 70}
            channel.coherence: sometimes
            channel.doppler: 70
            stop: 1000
            radio: {type: uhd}
            measure: snr
            theory: [shannon]
            sweep: {}
            sweep: {snr_db: [1, 2]}
            sweep: {rx: [0, 4]}
            curves: [{title: A}]
            curves: [{precoder: lspm}]
            version: 2
            """.lines().toList();

    @TempDir
    private Path dir;

    @Test
    void takesEveryShippedFileAndAUsersPluginButNoTypicalMistake() throws Exception {
        List<String> right = new ArrayList<>(RIGHT);
        for (Path folder : List.of(
                Program.ROOT.resolve("experiments"),
                Program.ROOT.resolve("benchmarks/workloads"),
                Path.of("src/test/resources"))) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file :
                        files.filter(path -> path.toString().endsWith(".yaml")).toList()) {
                    right.add(Files.readString(file));
                }
            }
        }
        assertThat(right).hasSizeGreaterThan(RIGHT.size() + 50);
        List<String> all = Stream.concat(right.stream(), WRONG.stream()).toList();
        List<Object> verdicts = validate(schema(), all);
        assertThat(IntStream.range(0, all.size())
                        .filter(i -> !verdicts.get(i).equals(i < right.size()))
                        .mapToObj(all::get))
                .as("Judged wrongly")
                .isEmpty();
    }

    private Path schema() throws Exception {
        Path deploy = Files.createDirectory(dir.resolve("deploy"));
        Files.write(deploy.resolve("mine.jar"), new PluginJar(PluginJar.compile(dir), "my-idea", 1).bytes());
        try (Host host = Host.start(Program.HOME)) {
            Program.Finished printed = Program.run(host, "schema", "--deploy", deploy.toString());
            assertThat(printed.status()).as(printed.err()).isZero();
            return Files.writeString(dir.resolve("schema.json"), printed.out(), StandardCharsets.US_ASCII);
        }
    }

    private List<Object> validate(Path schema, List<String> texts) throws Exception {
        Load yaml = new Load(LoadSettings.builder().setSchema(new CoreSchema()).build());
        Path files = Files.writeString(
                dir.resolve("files.json"),
                JsonMapping.MAPPER.writeValueAsString(
                        texts.stream().map(yaml::loadFromString).toList()));
        if (!Files.isExecutable(Path.of("/usr/bin/python3"))) {
            Prerequisites.skip("Needs: apt install python3-jsonschema");
        }
        Process python = new ProcessBuilder("/usr/bin/python3", "-c", VALIDATE, schema.toString(), files.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (python.waitFor() == 77) {
            Prerequisites.skip("Needs: apt install python3-jsonschema");
        }
        assertThat(python.exitValue()).as(output).isZero();
        return JsonMapping.MAPPER.readerForListOf(Object.class).readValue(output);
    }
}
