package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.smradio.api.Plugin;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.host.loopback.SimulatedSwitchPlugin;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.plugins.baselines.NonePlugin;
import org.smradio.plugins.baselines.SmPlugin;
import org.smradio.plugins.channels.AwgnPlugin;
import org.smradio.plugins.channels.RayleighPlugin;
import org.smradio.plugins.codes.ConvPlugin;
import org.smradio.plugins.codes.NoCodePlugin;
import org.smradio.plugins.estimators.LsPlugin;
import org.smradio.plugins.estimators.SmoothedPlugin;
import org.smradio.plugins.halfsymbol.HalfSymbolPlugin;
import org.smradio.plugins.halfsymbol.PairMlPlugin;
import org.smradio.plugins.modulations.FixedModulation;
import org.smradio.plugins.receivers.MmsePlugin;
import org.smradio.plugins.receivers.ZfPlugin;
import org.smradio.plugins.waveforms.OfdmPlugin;

/** Runs links in this process: on a few built-in plugins, on those that a test installs, and by default on the fake modem. */
final class Bench implements Catalog {
    private static final String EXPERIMENT = """
            modulation: qpsk
            waveform: {type: ofdm, subcarriers: 12, fft: 16, cp: 4, spacing_hz: 15000}
            channel: awgn
            receiver: mmse
            """;

    final List<String> events = Collections.synchronizedList(new ArrayList<>());
    final List<String> told = Collections.synchronizedList(new ArrayList<>());
    final FakeRadio tape = new FakeRadio("tape", true, events);
    final FakeRadio device = new FakeRadio("device", false, events);
    int threads = 1;
    final Path folder;
    final Path experiment;
    Function<LinkConfig, Modem> modems = plan -> new FakeModem();

    private final List<Installed<?>> installed = new CopyOnWriteArrayList<>();

    private record Named(String name, String version, String codeHash) implements Origin {}

    Bench(Path folder) throws IOException {
        this.folder = folder;
        experiment = Files.writeString(folder.resolve("link.yaml"), EXPERIMENT);
        Stream.<Plugin<?, ?>>of(
                        new FixedModulation.Qpsk(),
                        new FixedModulation.Qam16(),
                        new NonePlugin(),
                        new SmPlugin(),
                        new OfdmPlugin(),
                        new HalfSymbolPlugin(),
                        new PairMlPlugin(),
                        new AwgnPlugin(),
                        new RayleighPlugin(),
                        new LsPlugin(),
                        new SmoothedPlugin(),
                        new NoCodePlugin(),
                        new ConvPlugin(),
                        new MmsePlugin(),
                        new ZfPlugin(),
                        new SimulatedSwitchPlugin(),
                        tape,
                        device)
                .forEach(this::install);
    }

    void install(Plugin<?, ?> plugin) {
        installed.add(0, new Installed<>(plugin, new Named("test", "1", "")));
    }

    /** The latest with this name. */
    void uninstall(String name) {
        installed.remove(installed.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow());
    }

    @Override
    public <P extends Plugin<?, ?>> List<Installed<P>> plugins(Kind<P> kind) {
        return installed.stream()
                .filter(each -> kind.service().isInstance(each.plugin()))
                .map(each -> new Installed<>(kind.service().cast(each.plugin()), each.origin()))
                .toList();
    }

    Path randomFile(String name, int length) throws IOException {
        byte[] bytes = new byte[length];
        new Random(name.hashCode()).nextBytes(bytes);
        return Files.write(folder.resolve(name), bytes);
    }

    Command link() {
        return new Command(LinkOptions.Role.LINK, RadioSpec.LOOPBACK);
    }

    Command tx() {
        return new Command(LinkOptions.Role.TX, "tape");
    }

    Command rx() {
        return new Command(LinkOptions.Role.RX, "tape");
    }

    /** A link that runs on a thread of its own. */
    record Running(LinkControl control, Future<LinkResult> result) {
        LinkResult stop() throws Exception {
            control.stop();
            return result.get();
        }

        void await(Predicate<LinkStatus> condition) throws InterruptedException {
            while (!condition.test(control.status())) {
                assertThat(result.isDone()).as("the link has ended").isFalse();
                Thread.sleep(1);
            }
        }

        void awaitMoreFrames(int count) throws InterruptedException {
            long before = control.status().frames().ok();
            await(status -> status.frames().ok() >= before + count);
        }
    }

    final class Command implements LinkListener {
        private final LinkOptions.Role role;
        private final List<String> overrides = new ArrayList<>();
        private final CompletableFuture<LinkControl> control = new CompletableFuture<>();
        private String radio;
        private Optional<String> record = Optional.empty();
        private Optional<String> send = Optional.empty();
        private Optional<String> receive = Optional.empty();
        private OptionalDouble seconds = OptionalDouble.empty();
        private double hangSeconds = 60;
        private boolean loop;

        private Command(LinkOptions.Role role, String radio) {
            this.role = role;
            this.radio = radio;
        }

        Command radio(String spec) {
            radio = spec;
            return this;
        }

        Command record(String spec) {
            record = Optional.of(spec);
            return this;
        }

        Command send(Path file) {
            return send(file.toString());
        }

        Command send(String text) {
            send = Optional.of(text);
            return this;
        }

        Command loop() {
            loop = true;
            return this;
        }

        Command receive(Path file) {
            return receive(file.toString());
        }

        Command receive(String text) {
            receive = Optional.of(text);
            return this;
        }

        Command seconds(double air) {
            seconds = OptionalDouble.of(air);
            return this;
        }

        Command hangSeconds(double limit) {
            hangSeconds = limit;
            return this;
        }

        Command set(String... assignments) {
            overrides.addAll(List.of(assignments));
            return this;
        }

        LinkResult run() throws IOException, InterruptedException {
            LinkOptions options = new LinkOptions(
                    role,
                    experiment,
                    overrides,
                    new LinkOptions.Ends(radio, Optional.empty(), record, false),
                    LinkOptions.Transfer.parse(send, loop, receive),
                    seconds,
                    hangSeconds,
                    threads,
                    role.receives() ? Optional.of(folder.resolve("out")) : Optional.empty());
            return new LinkSession(options, Bench.this, this, modems).run().orElseThrow();
        }

        Running start() throws Exception {
            FutureTask<LinkResult> task = new FutureTask<>(this::run);
            new Thread(task).start();
            while (!control.isDone() && !task.isDone()) {
                Thread.sleep(1);
            }
            if (!control.isDone()) {
                task.get();
            }
            return new Running(control.get(), task);
        }

        @Override
        public void warn(String warning) {
            told.add(warning);
        }

        @Override
        public void note(String note) {
            told.add(note);
        }

        @Override
        public void started(LinkControl started) {
            control.complete(started);
        }
    }
}
