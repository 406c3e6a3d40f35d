package org.smradio.hw.hackrf;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.smradio.api.BadInputException;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.hw.common.OpenDevices;
import org.smradio.hw.common.Safety;
import org.smradio.hw.common.TimeLimit;

/** The radio {@code hackrf:SERIAL,…}. */
@Component
public final class HackrfPlugin implements RadioPlugin {
    static final String NAME = "hackrf";

    /** The time limit for loading the libraries and opening the boards. */
    private static final Duration OPEN_TIMEOUT = Duration.ofSeconds(30);

    private final OpenDevices open = new OpenDevices();

    @Override
    public Description describe() {
        return new Description(
                NAME,
                "HackRF boards, one for each antenna, that either send or receive: hackrf:SERIAL,SERIAL.",
                HackrfParams.ALL);
    }

    @Override
    public Support supports(RadioContext context, Settings settings) {
        return HackrfParams.check(context, settings);
    }

    @Override
    public Radio create(RadioContext context, Settings settings) {
        Safety.require(NAME, supports(context, settings));
        Radio radio = withTimeLimit(() -> {
            try (DeviceList devices = new DeviceList()) {
                return new HackrfRadio(devices, context, settings, open);
            }
        });
        open.add(radio, context.warnings());
        return radio;
    }

    @Override
    public List<Device> discover() {
        return withTimeLimit(() -> {
            try (DeviceList devices = new DeviceList()) {
                List<String> serials = devices.serials();
                IntFunction<Device> device = index -> new Device(
                        Serials.brief(serials.get(index)),
                        devices.model(index)
                                + (serials.get(index).isEmpty()
                                        ? ", which may not be opened. " + Serials.PERMISSION
                                        : ""));
                return IntStream.range(0, serials.size()).mapToObj(device).toList();
            }
        });
    }

    @Deactivate
    void stop() {
        open.closeAll();
    }

    private static <T> T withTimeLimit(TimeLimit.Call<T> work) {
        try {
            return TimeLimit.call(OPEN_TIMEOUT, "A HackRF does not answer.", work);
        } catch (IOException e) {
            throw new BadInputException(e.getMessage(), "Check its USB cable, and press its reset button.");
        }
    }
}
