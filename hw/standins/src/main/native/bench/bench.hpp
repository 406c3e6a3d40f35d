// A radio's clock, buffers and command queue, as in UHD's radio_tx_core.v and ctrlport_endpoint.cpp. Times are in
// samples. No thread runs it: each call first brings it up to the present.
//
// The clock is patient unless it is told to be real: it stands still where a slow host would cause a mishap. So the only
// mishaps are those that a test asks for, however busy the machine is. A polite clock also waits for the rest of the
// program, whose own queues would overflow otherwise.
#pragma once
#include "cable.hpp"
#include "idle.hpp"
#include <mutex>
#include <pthread.h>
#include <stdexcept>
#include <time.h>

class Bench {
public:
    enum Code { OK, TIMEOUT, OVERFLOW, LATE, BAD_PACKET, UNDERFLOW, BURST_DONE };
    struct Report {
        Code code;
        long time;
        long count;
    };
    static constexpr long UNTIMED = -1, PACKET = 1996;

    const Options options;
    double rate = 1e6;

    explicit Bench(const Options& given)
        : options(given), cable(given), patient(given.text("clock") != "real"), polite(given.text("clock") == "polite"),
          speed(given.number("speed", polite ? 100 : 1)), buffer(given.number("buffer", 65536)), depth(given.number("queue", 100)) {
        for (const char* fault : {"overflow_at", "overflow_in_burst", "bad_packet_at", "pause_at", "underflow_at", "unplug_at", "late_move_at"})
            if (given.has(fault)) faults[fault] = given.number(fault, 0);
        for (const char* fault : {"late_start", "late_burst"})
            if (given.has(fault)) faults[fault] = 0;
        options.note("open");
    }

    // As libuhd does with a B205mini that has left the bus.
    ~Bench() {
        if (unplugged) abort();
        options.note("free%s", burstOpen ? " in a burst" : rxOn ? " while receiving" : "");
    }

    void requirePlugged() const {
        if (unplugged) throw std::runtime_error("usb control transfer: LIBUSB_ERROR_NO_DEVICE");
    }

    // The question waits its turn in the queue. A patient clock then waits for the command that the caller is preparing.
    long timeNow() {
        Lock lock(mutex);
        requirePlugged();
        awaitQueue(lock, 1);
        holds[pthread_self()] = now + 0.02 * rate;
        return now;
    }

    // A B210 chooses its master clock again for each stream, and a new one resets the analogue filters, while the widths
    // that it reports stay (UHD's b200_io_impl.cpp and ad9361_device.cpp). It cannot run three channels (b200_impl.cpp).
    void openStream(const char* side, size_t channels) {
        Lock lock(mutex);
        if (options.text("model") == "B210") {
            if (!options.has("master_clock_rate") && masterClockFor(channels) != masterClockFor(clockedChannels)) {
                for (const char* each : {"rx", "tx"}) options.note("%s 0 bandwidth %.10g", each, masterClockFor(channels));
                options.note("new master clock");
            }
            clockedChannels = channels;
            if ((openChannels += channels) == 3) throw std::runtime_error("a B210 cannot run three channels");
        }
        options.note("open %s stream of %zu", side, channels);
    }

    void setSkew(long samples) { cable.skew = samples; }

    void setTxGain(double db) {
        Lock lock(mutex);
        cable.setTxGain(db);
    }

    void command(long time) {
        Lock lock(mutex);
        enqueue(lock, time);
    }

    void setPins(long time, int pins) {
        Lock lock(mutex);
        if (time != UNTIMED && strikes("late_move_at", timedMoves++)) pass(lock, time + 0.05 * rate, true);
        long made = enqueue(lock, time);
        cable.move(made, pins);
        if (time == UNTIMED) {
            options.note("pins %d", pins);
            if (timedMoves > 0) lastMove = UNTIMED;
        } else {
            if (made > time) options.note("late move");
            lastMove = std::max(lastMove, made);
        }
    }

    void startReceiving(long time) {
        Lock lock(mutex);
        if (time != UNTIMED && strikes("late_start", 0)) pass(lock, time + 1, false);
        long made = enqueue(lock, UNTIMED);
        rxLate = time != UNTIMED && time < made;
        rxOn = !rxLate;
        readAt = time == UNTIMED ? made : time;
        options.note("rx start%s", rxLate ? " late" : time == UNTIMED ? "" : " timed");
    }

    void stopReceiving() {
        if (options.has("hang")) options.hang();
        Lock lock(mutex);
        rxOn = false;
        enqueue(lock, UNTIMED);
        options.note("rx stop");
    }

    Report receive(void* const* buffers, const std::vector<size_t>& channels, long most, double timeout) {
        Lock lock(mutex);
        if (rxLate) return rxLate = false, Report{LATE, (long) now, 0};
        if (strikes("bad_packet_at", received)) return readAt += PACKET, Report{BAD_PACKET, readAt, 0};
        if (strikes("overflow_at", received) || (readAt < txEnd && strikes("overflow_in_burst", readAt - txStart)))
            overflowed = true, readAt += options.number("gap", 5000);
        if (strikes("pause_at", received)) silentUntil = wall() + 0.8;
        if (strikes("unplug_at", received)) unplugged = true;
        if (options.has("short")) most = std::min(most, 1 + received * 7919 % PACKET);
        most = std::min(most, buffer / 2);
        auto awake = [&] { return rxOn && !unplugged && wall() >= silentUntil; };
        await(lock, timeout, [&] { return awake() && (overflowed || now >= readAt + most); });
        if (awake() && overflowed) return overflowed = false, Report{OVERFLOW, readAt, 0};
        long start = readAt, count = awake() ? std::max(0L, std::min(most, (long) now - readAt)) : 0;
        for (size_t i = 0; i < channels.size(); i++) cable.receive(channels[i], start, (float*) buffers[i], count);
        readAt += count;
        received += count;
        return {count < most ? TIMEOUT : OK, start, count};
    }

    // A time counts only at the start of a burst, which an underflow ends. A late packet is dropped.
    long send(const void* const* buffers, const std::vector<size_t>& channels, long count, long time, bool last, double timeout) {
        Lock lock(mutex);
        if (time != UNTIMED && strikes("late_burst", 0)) pass(lock, time + 1, false);
        if (!rxOn && strikes("unplug_at", sent)) unplugged = true;
        if (!last) count = std::min(count, options.has("short") ? 1 + sent * 7919 % PACKET : buffer / 2);
        // The end of a burst is small enough for the transport's own buffers.
        if (!await(lock, timeout, [&] { return !unplugged && (last || queued() + count <= buffer); })) return 0;
        holds.erase(pthread_self());
        if (!burstOpen) {
            if (time != UNTIMED && time < std::max((long) now, txEnd)) return dropLate(channels.size(), count);
            txStart = txEnd = time == UNTIMED ? std::max((long) now + 1, txEnd) : time;
            if (options.has("switch") && sent == 0) lastMove = std::max(lastMove, txStart);
            options.note("burst%s", time == UNTIMED ? "" : " timed");
        } else if (time != UNTIMED && time != txEnd) {
            options.note("wrong time stamp");
        }
        for (size_t i = 0; i < channels.size(); i++) cable.send(channels[i], txEnd, (const float*) buffers[i], count);
        txEnd += count;
        sent += count;
        txChannels = channels.size();
        burstOpen = !last;
        if (last) {
            report(BURST_DONE, txEnd);
            options.note("burst end");
        } else if (strikes("underflow_at", sent)) {
            starve(lock);
        }
        return count;
    }

    Report event() {
        Lock lock(mutex);
        advance();
        if (unplugged || events.empty() || events.front().time > now) return {TIMEOUT, 0, 0};
        Report first = events.front();
        events.pop_front();
        return first;
    }

    // Samples that the device holds and has not sent.
    long unsent() {
        Lock lock(mutex);
        advance();
        return queued();
    }

private:
    using Lock = std::unique_lock<std::mutex>;

    std::mutex mutex;
    Cable cable;
    const bool patient, polite;
    const double speed;
    const long buffer;
    const size_t depth;
    std::map<std::string, long> faults;
    std::map<pthread_t, double> holds;
    std::multiset<pid_t> waiting;
    std::deque<long> queue;
    std::deque<Report> events;
    double now = 0, lastWall = wall(), silentUntil = 0, granted = 0, nextLook = 0;
    bool unplugged = false, rxOn = false, rxLate = false, overflowed = false, burstOpen = false, starving = false;
    bool movesMayLag = false;
    long readAt = 0, received = 0, txStart = 0, txEnd = 0, sent = 0, timedMoves = 0, lastMove = UNTIMED;
    size_t txChannels = 0, openChannels = 0, clockedChannels = 1;

    // The highest power of two times the rate that the converters allow, but never just twice (ad936x_manager.cpp).
    double masterClockFor(size_t channels) const {
        double factor = std::exp2(std::floor(std::log2(61.44e6 / channels / rate)));
        return factor == 2 ? rate : rate * factor;
    }

    static double wall() {
        timespec time;
        clock_gettime(CLOCK_MONOTONIC, &time);
        return time.tv_sec + 1e-9 * time.tv_nsec;
    }

    // True once, when a count has reached the fault's.
    bool strikes(const char* fault, long count) {
        if (faults.empty() || !faults.count(fault) || count < faults[fault]) return false;
        faults.erase(fault);
        return true;
    }

    long queued() const { return std::max(0L, txEnd - std::max((long) now, txStart)); }

    double patience() const {
        double limit = INFINITY;
        if (rxOn) limit = readAt + buffer;
        if (burstOpen && !starving) limit = std::min(limit, (double) txEnd);
        if (lastMove != UNTIMED && !movesMayLag) limit = std::min(limit, (double) lastMove);
        for (const auto& hold : holds) limit = std::min(limit, hold.second);
        return limit;
    }

    void advance() {
        double time = wall(), next = now + (time - lastWall) * speed * rate;
        lastWall = time;
        if (polite && now >= granted && time >= nextLook) {
            if (othersAreIdle(waiting)) granted = now + buffer / 2;
            nextLook = wall() + 0.005;
        }
        if (polite) next = std::min(next, granted);
        now = patient ? std::max(now, std::min(next, patience())) : next;
        if (burstOpen && now > txEnd) {
            burstOpen = false;
            report(UNDERFLOW, txEnd);
            options.note("underflow");
        }
        if (rxOn && now > readAt + buffer) overflowed = true, readAt = now;
        while (!queue.empty() && queue.front() <= now) queue.pop_front();
        cable.forget(rxOn ? std::min((long) now, readAt) : now);
    }

    template <class Condition> bool await(Lock& lock, double seconds, Condition done) {
        double deadline = wall() + seconds;
        for (advance(); !done(); advance()) {
            if (wall() >= deadline) return false;
            auto self = waiting.insert(gettid());
            lock.unlock();
            usleep(polite ? 2000 : 500);
            lock.lock();
            waiting.erase(self);
        }
        return true;
    }

    // A patient clock may be waiting for the very thread that waits here, so then the queue gives way.
    void awaitQueue(Lock& lock, size_t fewerThan) {
        double before;
        do {
            before = now;
        } while (!await(lock, 0.1, [&] { return queue.size() < fewerThan; }) && now > before);
    }

    // Commands run in order, a late one at once, and a full queue blocks the caller. Returns when this one runs.
    long enqueue(Lock& lock, long time) {
        requirePlugged();
        awaitQueue(lock, depth);
        holds.erase(pthread_self());
        queue.push_back(std::max({time, (long) now, queue.empty() ? 0 : queue.back()}));
        return queue.back();
    }

    // As if the calling thread were held up until then.
    void pass(Lock& lock, double time, bool isSwitch) {
        holds.erase(pthread_self());
        movesMayLag = isSwitch;
        await(lock, 60, [&] { return now >= time; });
        movesMayLag = false;
    }

    void starve(Lock& lock) {
        starving = true;
        await(lock, 60, [&] { return !burstOpen; });
        starving = false;
    }

    long dropLate(size_t channels, long count) {
        txChannels = channels;
        report(LATE, now);
        options.note("late packet");
        return count;
    }

    // Each channel reports by itself.
    void report(Code code, long time) {
        for (size_t i = 0; i < txChannels; i++) events.push_back({code, time, 0});
    }
};
