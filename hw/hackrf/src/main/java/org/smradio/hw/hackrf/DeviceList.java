package org.smradio.hw.hackrf;

import static org.smradio.hw.common.NativeBlock.MEMORY;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.hw.common.NativeBlock;

/** The boards that are attached at one moment. The library is set up for as long as a list or a board is open. */
final class DeviceList implements AutoCloseable {
    private static int users;

    private final long list;

    /** @throws BadInputException if the library is missing, or USB cannot be used */
    DeviceList() {
        Hackrf.LIBRARY.bind();
        enter();
        list = Hackrf.deviceList();
        if (list == 0) {
            leave();
            throw noUsb("it cannot list the devices");
        }
    }

    /** Empty for a board that the user may not open. */
    List<String> serials() {
        long serials = MEMORY.getLong(list + Hackrf.LIST_SERIAL_NUMBERS);
        return IntStream.range(0, MEMORY.getInt(list + Hackrf.LIST_DEVICECOUNT))
                .mapToLong(index -> MEMORY.getLong(serials + (long) index * Long.BYTES))
                .mapToObj(text -> text == 0 ? "" : MEMORY.getString(text).toLowerCase(Locale.ROOT))
                .toList();
    }

    List<RadioPlugin.Device> describe() {
        long ids = MEMORY.getLong(list + Hackrf.LIST_USB_BOARD_IDS);
        List<RadioPlugin.Device> devices = new ArrayList<>();
        for (String serial : serials()) {
            String model = Hackrf.usbBoardIdName(MEMORY.getInt(ids + (long) devices.size() * Integer.BYTES));
            String denied = serial.isEmpty() ? ", which you have no permission to open. " + Serials.PERMISSION : "";
            devices.add(new RadioPlugin.Device(Serials.brief(serial), model + denied));
        }
        return devices;
    }

    Board open(int index) {
        String serial = serials().get(index);
        String name = ("HackRF " + Serials.brief(serial)).strip();
        NativeBlock handle = new NativeBlock(Long.BYTES);
        int code = Hackrf.deviceListOpen(list, index, handle.address());
        if (code != Hackrf.HACKRF_SUCCESS) {
            throw new BadInputException(
                    "%s cannot be opened: %s.".formatted(name, Hackrf.errorName(code)),
                    serial.isEmpty()
                            ? Serials.PERMISSION
                            : "Close any other program that uses it. A board is half duplex, so --rx-radio must name a different board from --radio.");
        }
        enter();
        return new Board(name, handle.bytes().getLong(0));
    }

    @Override
    public void close() {
        Hackrf.deviceListFree(list);
        leave();
    }

    static synchronized void leave() {
        if (--users == 0) {
            Hackrf.exit();
        }
    }

    private static synchronized void enter() {
        int code = Hackrf.init();
        if (code != Hackrf.HACKRF_SUCCESS) {
            throw noUsb(Hackrf.errorName(code));
        }
        users++;
    }

    private static BadInputException noUsb(String cause) {
        return new BadInputException(
                "libhackrf cannot use USB: " + cause + ".", "In a container or a virtual machine, pass USB through.");
    }
}
