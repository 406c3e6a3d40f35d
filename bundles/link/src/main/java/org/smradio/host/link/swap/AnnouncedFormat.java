package org.smradio.host.link.swap;

import org.smradio.api.BadInputException;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.link.LinkContext;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Worker;

/**
 * Tells the synchroniser of {@code rx} in which format an announced scheme comes. It builds no receiver, and never waits
 * for the {@link SwapMachine}, which follows the same announcement when the decoder gets there.
 *
 * @param reader of the file with which this side started
 */
public record AnnouncedFormat(LinkContext shared, LinkReader reader) {
    /**
     * The link's first modem, unless the text names a format.
     *
     * @throws BadInputException if this side cannot receive that format, also if a plugin fails on it
     */
    public Modem modemOf(String schemeText) throws InterruptedException {
        if (!LinkReader.namesFormat(schemeText)) {
            return shared.modem();
        }
        FrameFormats formats = new FrameFormats(shared);
        try (Worker worker = new Worker("stage-factory", shared.options().hangSeconds())) {
            return worker.call(() -> {
                LinkReader announced = formats.onRadio(reader.withScheme(schemeText));
                Setup setup = Setup.resolve(announced, shared.catalog(), new LinkReader.Needs(false, false));
                return formats.modemOf(setup, shared.modem());
            });
        } catch (PluginFault fault) {
            throw new BadInputException("A plugin " + fault.unlessRefusal().getMessage() + ".", "Fix the plugin.");
        }
    }
}
