package org.smradio.hw.uhd;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongToIntFunction;
import org.smradio.hw.common.TimeLimit;

/**
 * The calls on a device's handle, one at a time: each rewrites the handle's error text, and a command time applies to
 * whatever call comes next. Streamers have handles of their own, so samples never wait here.
 */
final class UsrpControl {
    /** A function of the device's handle and one address. */
    interface Query {
        int call(long usrp, long result);
    }

    /** Fair, since the switch would otherwise take it straight back. */
    private final ReentrantLock lock = new ReentrantLock(true);

    private final Handle usrp;

    UsrpControl(String address) throws IOException {
        usrp = new Handle(slot -> Uhd.usrpMake(slot, address), Uhd::usrpFree);
    }

    /** For the functions that keep their error in a streamer. */
    long handle() {
        return usrp.value();
    }

    /** Runs several calls without another thread's in between. */
    <T> T atomically(TimeLimit.Call<T> calls) throws IOException {
        lock.lock();
        try {
            return calls.call();
        } finally {
            lock.unlock();
        }
    }

    void call(LongToIntFunction function) throws IOException {
        lock.lock();
        try {
            check(function.applyAsInt(usrp.value()));
        } finally {
            lock.unlock();
        }
    }

    OutParams query(Query query) throws IOException {
        OutParams result = new OutParams();
        call(handle -> query.call(handle, result.address()));
        return result;
    }

    List<String> names(Query query) throws IOException {
        return Handle.strings(slot -> call(handle -> query.call(handle, slot)));
    }

    boolean sensor(Query query) throws IOException {
        Handle sensor = new Handle(Uhd::sensorValueMake, Uhd::sensorValueFree);
        // A read that fails has already deleted the value, and freeing it again would abort the process.
        call(handle -> query.call(handle, sensor.address()));
        try (sensor) {
            OutParams value = new OutParams();
            Handle.check(Uhd.sensorValueToBool(sensor.value(), value.address()));
            return value.asBoolean();
        }
    }

    /** Reads the device's time. The request waits in the device's queue, behind all timed commands. */
    long timeNow() throws IOException {
        return query((handle, out) -> Uhd.usrpGetTimeNow(handle, 0, out, out + OutParams.FRACTION))
                .asTime();
    }

    /** Sets pins at a time, and waits only if the device's queue is full. It allocates nothing. */
    void setGpioAt(long time, long bank, long attribute, int value, int mask, int board) throws IOException {
        lock.lock();
        try {
            check(Uhd.usrpSetCommandTime(usrp.value(), OutParams.seconds(time), OutParams.fraction(time), board));
            check(Uhd.usrpSetGpioAttr(usrp.value(), bank, attribute, value, mask, board));
        } finally {
            Uhd.usrpClearCommandTime(usrp.value(), board);
            lock.unlock();
        }
    }

    void free() {
        usrp.close();
    }

    private void check(int code) throws IOException {
        usrp.check(code, Uhd::usrpLastError);
    }
}
