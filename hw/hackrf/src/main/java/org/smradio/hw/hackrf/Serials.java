package org.smradio.hw.hackrf;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Support;
import org.smradio.api.radio.RadioContext;

/** Chooses boards by the ends of their serial numbers, as the vendor's tools do, but refuses an ambiguous one. */
final class Serials {
    static final String PERMISSION =
            "Install the udev rules for HackRF, join the group plugdev, and plug the board in again.";

    private static final String LIST = "smradio radios lists the serial numbers.";

    private Serials() {}

    static Support check(RadioContext context) {
        List<String> typed = typed(context.address());
        int needed = context.txChannels() + context.rxChannels();
        if (!typed.stream().allMatch(each -> each.matches("[0-9a-f]{1,32}"))) {
            return Support.no(
                    "takes serial numbers or their last digits, in hexadecimal and with commas between them, not \"%s\""
                            .formatted(context.address()),
                    LIST);
        }
        if (Math.max(1, typed.size()) != needed) {
            return Support.no(
                    "has one antenna port on each board, so the link needs %d to %s, and the address names %d"
                            .formatted(needed, context.txChannels() > 0 ? "send" : "receive", typed.size()),
                    "Give a serial number for each, as in hackrf:SERIAL,SERIAL. " + LIST);
        }
        return Support.yes();
    }

    /**
     * The indices in {@code attached} of the boards that the address names.
     *
     * @param attached serial numbers; empty for a board that could not be asked
     */
    static List<Integer> choose(String address, List<String> attached) {
        if (attached.isEmpty()) {
            throw new BadInputException("No HackRF is attached.", "Check its USB cable, and try hackrf_info.");
        }
        List<String> typed = typed(address);
        List<Integer> chosen = new ArrayList<>();
        for (String ending : typed.isEmpty() ? List.of("") : typed) {
            int index = only(ending, attached);
            if (chosen.contains(index)) {
                throw new BadInputException("hackrf:%s names one board twice.".formatted(address), LIST);
            }
            chosen.add(index);
        }
        return chosen;
    }

    /** The serial number without its leading zeros. */
    static String brief(String serial) {
        return serial.replaceFirst("^0{16}(?=.)", "");
    }

    private static int only(String ending, List<String> attached) {
        List<String> fitting =
                attached.stream().filter(serial -> serial.endsWith(ending)).toList();
        if (fitting.size() == 1) {
            return attached.indexOf(fitting.get(0));
        }
        List<String> known = (fitting.isEmpty() ? attached : fitting)
                .stream().filter(each -> !each.isEmpty()).map(Serials::brief).toList();
        String problem = fitting.isEmpty()
                ? "No HackRF has a serial number that ends in %s.".formatted(ending)
                : "hackrf%s could mean any of %d boards."
                        .formatted(ending.isEmpty() ? "" : ":" + ending, fitting.size());
        String choices = known.isEmpty() ? "" : "Choose from: " + String.join(", ", known) + ". ";
        String hidden =
                attached.contains("") ? "A board is attached that you have no permission to open. " + PERMISSION : "";
        throw new BadInputException(problem, (choices + hidden).strip());
    }

    private static List<String> typed(String address) {
        return address.isBlank()
                ? List.of()
                : Stream.of(address.toLowerCase(Locale.ROOT).split(",", -1))
                        .map(each -> each.strip().replaceFirst("^0x", ""))
                        .toList();
    }
}
