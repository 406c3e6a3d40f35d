package org.smradio.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.testkit.Plugins.assertViolation;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;

/** A radio in memory that hears itself, with one fault at a time. */
class BrokenRadiosTest {
    private static final String[] LOOP = {"address=", "loop=true"};

    private enum Fault {
        NONE,
        CONJUGATES,
        CHANGES_ITS_INPUT,
        FORGETS_THE_LENGTH,
        WRITES_WHEN_CLOSED,
        CLOSES_ONLY_ONCE
    }

    private static final class Wire implements Radio, SampleSink, SampleSource {
        private final BlockingQueue<Optional<Complex>> queue = new LinkedBlockingQueue<>();
        private final Fault fault;
        private volatile boolean closed;

        Wire(Fault fault) {
            this.fault = fault;
        }

        @Override
        public Optional<SampleSink> sink() {
            return Optional.of(this);
        }

        @Override
        public Optional<SampleSource> source() {
            return Optional.of(this);
        }

        @Override
        public void write(Samples samples) throws IOException {
            if (closed && fault != Fault.WRITES_WHEN_CLOSED) {
                throw new IOException("closed");
            }
            for (int i = 0; i < samples.length(); i++) {
                Complex value = new Complex(samples.re(0)[i], samples.im(0)[i]);
                queue.add(Optional.of(fault == Fault.CONJUGATES ? value.conjugate() : value));
            }
            samples.re(0)[0] *= fault == Fault.CHANGES_ITS_INPUT ? 2 : 1;
        }

        @Override
        public void finish() {}

        @Override
        public boolean read(Samples into) {
            Optional<Complex> next = Objects.requireNonNullElse(queue.poll(), Optional.empty());
            next.ifPresent(value -> {
                into.re(0)[0] = (float) value.re();
                into.im(0)[0] = (float) value.im();
            });
            if (fault != Fault.FORGETS_THE_LENGTH) {
                into.setLength(next.isPresent() ? 1 : 0);
            }
            return !closed;
        }

        @Override
        public boolean realTime() {
            return false;
        }

        @Override
        public void close() throws IOException {
            if (closed && fault == Fault.CLOSES_ONLY_ONCE) {
                throw new IOException("closed already");
            }
            closed = true;
        }
    }

    private record WirePlugin(Fault fault, AtomicInteger opened) implements RadioPlugin {
        WirePlugin(Fault fault) {
            this(fault, new AtomicInteger());
        }

        @Override
        public Description describe() {
            return Plugins.MINE;
        }

        @Override
        public Radio create(RadioContext context, Settings settings) {
            opened.incrementAndGet();
            return new Wire(fault);
        }
    }

    @Test
    void aRadioIsOpenedOnlyWithAnAddress() {
        WirePlugin wire = new WirePlugin(Fault.NONE);
        assertThat(PluginContract.check(wire)).singleElement().asString().contains("give address=");
        assertThat(wire.opened()).hasValue(0);
        assertThat(PluginContract.check(wire, LOOP)).singleElement().asString().contains("round trip");
        assertThat(wire.opened()).hasValue(1);
    }

    @Test
    void eachFaultIsNamed() {
        assertViolation(new WirePlugin(Fault.CONJUGATES), "fails a clean round trip", LOOP);
        assertViolation(new WirePlugin(Fault.CHANGES_ITS_INPUT), "changes the samples in write()", LOOP);
        assertViolation(new WirePlugin(Fault.FORGETS_THE_LENGTH), "call setLength", LOOP);
        assertViolation(new WirePlugin(Fault.WRITES_WHEN_CLOSED), "takes samples after close()", LOOP);
        assertViolation(new WirePlugin(Fault.CLOSES_ONLY_ONCE), "a second close()", LOOP);
        assertViolation(new WirePlugin(Fault.NONE), "lacks the sink or the source", "address=", "tx=0");
        assertViolation(new WirePlugin(Fault.NONE), "adress=1 is none of its settings", "adress=1");
        assertViolation(
                Plugins.proxy(
                        RadioPlugin.class, new WirePlugin(Fault.NONE), "supports", (real, none) -> Support.no("", "")),
                "gives no reason or no fix");
    }
}
