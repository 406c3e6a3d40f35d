package org.smradio.host.experiment;

import java.util.List;
import org.smradio.api.Settings;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.CodePlugin;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Scheme;
import org.smradio.host.phy.plugin.Stage;

/** What is measured at a point, with the checked stages that it needs. Equal measurements give equal counts. */
public sealed interface Measurement {
    long seed();

    Scheme scheme();

    /** In the order in which the data meets them. */
    default List<Stage<?>> stages() {
        return scheme().stages();
    }

    default FrontEnd frontEnd() {
        return FrontEnd.IDEAL;
    }

    /** A measurement that needs a whole link with one receiver. */
    sealed interface OfLink extends Measurement {
        LinkConfig link();

        default boolean countsErrors() {
            return !(this instanceof Information || this instanceof DetectorExit);
        }

        @Override
        default long seed() {
            return link().seed();
        }

        @Override
        default Scheme scheme() {
            return link().scheme();
        }

        @Override
        default List<Stage<?>> stages() {
            return link().stages();
        }
    }

    /** A measurement through a simulated channel. */
    sealed interface Simulated extends OfLink {
        default Stage<ChannelPlugin> channel() {
            return link().air().orElseThrow().channel();
        }

        @Override
        default FrontEnd frontEnd() {
            return link().air().orElseThrow().frontEnd();
        }
    }

    /**
     * Error rates through a simulated channel.
     *
     * @param pilotOverhead the share of all symbols that the pilots would take; 0 without pilots
     */
    record Errors(LinkConfig link, double pilotOverhead) implements Simulated {}

    /** The mutual information of the alphabet, and that of the receiver's LLRs. The link's code is not run. */
    record Information(LinkConfig link) implements Simulated {}

    /** An EXIT curve. */
    sealed interface Exit extends Measurement {
        ExitGrid grid();
    }

    /** The EXIT curve of a receiver that takes priors. The link's code, whose words have {@code codedBits}, is not run. */
    record DetectorExit(LinkConfig link, int codedBits, ExitGrid grid) implements Simulated, Exit {}

    /** The EXIT curve of a code that gives extrinsic LLRs. The scheme matters only where it decides {@code codedBits}. */
    record DecoderExit(long seed, Scheme scheme, Stage<CodePlugin> code, int codedBits, ExitGrid grid) implements Exit {
        @Override
        public List<Stage<?>> stages() {
            return List.of(code);
        }
    }

    /**
     * Error rates on a recording, whose channel is whatever the antennas met.
     *
     * @param recording as the user named it
     */
    record Recorded(LinkConfig link, String recording) implements OfLink {}

    /**
     * Error rates through the modem and a radio.
     *
     * @param link its air is present on a simulated radio, but without the noise, which belongs to the point
     * @param reader the same link, as a live command reads it
     * @param hardware the radios, and what the file gives under {@code radio} and {@code switch}, by dotted key
     * @param bitsPerUse information bits, which relate Es/N0 to Eb/N0
     */
    record Live(LinkConfig link, LinkReader reader, Settings hardware, double bitsPerUse) implements OfLink {

        @Override
        public FrontEnd frontEnd() {
            return link.air().map(LinkConfig.SimulatedAir::frontEnd).orElse(FrontEnd.IDEAL);
        }
    }

    /**
     * The power spectrum of all antennas together, with ACLR and EVM.
     *
     * @param bandwidthHz in which a channel's power is measured
     * @param spacingHz from the middle of one channel to that of the next
     */
    record Spectrum(long seed, Scheme scheme, FrontEnd frontEnd, double bandwidthHz, double spacingHz)
            implements Measurement {}

    /** The distribution of the peak-to-average power ratio on one antenna, counted from 0. */
    record Papr(long seed, Scheme scheme, int oversampling, int antenna) implements Measurement {}
}
