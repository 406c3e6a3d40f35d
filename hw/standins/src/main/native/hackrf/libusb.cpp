// The functions of libusb that libhackrf imports, over the bench of stand-in boards, and three for tests.
#include <condition_variable>
#include <cstdio>
#include <cstdlib>
#include <mutex>

#include "bench.hpp"

struct libusb_device {
    int index;
};
struct libusb_device_handle {
    libusb_device *device;
};

namespace {
using Lock = std::unique_lock<std::mutex>;

libusb_device devices[] = {{0}, {1}, {2}, {3}};
bool handling = false;
int interrupts = 0;

// Never destroyed, since a test may leave a thread of the library behind.
std::mutex &mutex = *new std::mutex;
std::condition_variable &changed = *new std::condition_variable, &turn = *new std::condition_variable;
Bench &bench = *[] {
    Bench *fresh = new Bench;
    if (const char *words = getenv("SMRADIO_HACKRF_BENCH")) fresh->configure(words);
    return fresh;
}();

Board &board_of(libusb_device_handle *handle) { return bench.boards[handle->device->index]; }

int count(const char *what, int by) {
    Lock lock(mutex);
    bench.v[what] += by;
    return 0;
}

// What a test of the whole program can still read when that has ended.
void write_journal(int index) {
    FILE *file = getenv("SMRADIO_HACKRF_JOURNAL") ? fopen(getenv("SMRADIO_HACKRF_JOURNAL"), "a") : nullptr;
    if (!file) return;
    for (auto &[name, value] : bench.boards[index].v) fprintf(file, "%d.%s=%.0f\n", index, name.c_str(), value);
    fclose(file);
}

void deliver(Lock &lock) {
    libusb_transfer *transfer = bench.done.front();
    bench.done.pop_front();
    lock.unlock();
    transfer->callback(transfer);
    lock.lock();
}
}  // namespace

extern "C" {
void standin_renew() {
    Lock lock(mutex);
    auto kept = bench.v;
    bench = Bench();
    for (const char *name : {"contexts", "handles", "transfers"}) bench.v[name] = kept[name];
}

void standin_set(const char *words) {
    Lock lock(mutex);
    bench.configure(words);
    bench.v["idle"] = 0;
    changed.notify_all();
}

double standin_get(const char *name) {
    Lock lock(mutex);
    return bench.value(name);
}

int libusb_init(libusb_context **context) { return *context = reinterpret_cast<libusb_context *>(&bench), count("contexts", 1); }
void libusb_exit(libusb_context *) { count("contexts", -1); }

const char *libusb_strerror(int code) {
    return code == LIBUSB_ERROR_BUSY        ? "Resource busy"
           : code == LIBUSB_ERROR_ACCESS    ? "Access denied (insufficient permissions)"
           : code == LIBUSB_ERROR_NO_DEVICE ? "No such device (it may have been disconnected)"
                                            : "Pipe error";
}

ssize_t libusb_get_device_list(libusb_context *, libusb_device ***list) {
    Lock lock(mutex);
    *list = static_cast<libusb_device **>(calloc(5, sizeof **list));
    ssize_t found = 0;
    for (libusb_device &device : devices) {
        if (bench.boards[device.index].v["attached"]) (*list)[found++] = &device;
    }
    return found;
}

void libusb_free_device_list(libusb_device **list, int) { free(list); }

int libusb_get_device_descriptor(libusb_device *device, libusb_device_descriptor *descriptor) {
    Lock lock(mutex);
    *descriptor = {};
    descriptor->idVendor = 0x1d50, descriptor->idProduct = 0x6089, descriptor->iSerialNumber = 4;
    descriptor->bcdDevice = bench.boards[device->index].v["api"];
    return 0;
}

int libusb_get_string_descriptor_ascii(libusb_device_handle *handle, uint8_t, unsigned char *text, int size) {
    return snprintf(reinterpret_cast<char *>(text), size, "0000000000000000%d57863dc2b4f1ca%d", handle->device->index / 2 + 1, handle->device->index);
}

int libusb_open(libusb_device *device, libusb_device_handle **handle) {
    Lock lock(mutex);
    if (bench.boards[device->index].v["denied"]) return LIBUSB_ERROR_ACCESS;
    *handle = new libusb_device_handle{device};
    bench.v["handles"]++;
    return 0;
}

void libusb_close(libusb_device_handle *handle) { delete handle, count("handles", -1); }

int libusb_claim_interface(libusb_device_handle *handle, int) {
    Lock lock(mutex);
    Board &board = board_of(handle);
    if (board.claimed) return LIBUSB_ERROR_BUSY;
    if (board.v["left_receiving"]) {  // By a program that was killed.
        board.control(1, RECEIVE, 0, nullptr, 0), board.settle(true);
        board.v["left_receiving"] = 0, board.timer = 77;
    }
    return board.claimed = true, 0;
}

int libusb_release_interface(libusb_device_handle *handle, int) {
    Lock lock(mutex);
    board_of(handle).settle(true);
    write_journal(handle->device->index);
    return board_of(handle).claimed = false;
}

int libusb_control_transfer(libusb_device_handle *handle, uint8_t, uint8_t request, uint16_t value, uint16_t index,
                            unsigned char *data, uint16_t length, unsigned) {
    Lock lock(mutex);
    bench.serve(handle->device->index);
    Board &board = board_of(handle);
    return board.v["attached"] ? board.control(request, value, index, data, length) : LIBUSB_ERROR_NO_DEVICE;
}

libusb_transfer *libusb_alloc_transfer(int) {
    count("transfers", 1);
    return static_cast<libusb_transfer *>(calloc(1, sizeof(libusb_transfer)));
}

void libusb_free_transfer(libusb_transfer *transfer) {
    if (transfer) free(transfer), count("transfers", -1);
}

int libusb_submit_transfer(libusb_transfer *transfer) {
    Lock lock(mutex);
    Board &board = board_of(transfer->dev_handle);
    if (!board.v["attached"]) return LIBUSB_ERROR_NO_DEVICE;
    if (std::count(board.transfers.begin(), board.transfers.end(), transfer)) return LIBUSB_ERROR_BUSY;
    transfer->actual_length = 0;
    board.transfers.push_back(transfer);
    changed.notify_all();
    return 0;
}

// With "hang" it never completes, so a stop never returns.
int libusb_cancel_transfer(libusb_transfer *transfer) {
    Lock lock(mutex);
    for (Board &board : bench.boards) {
        auto found = std::find(board.transfers.begin(), board.transfers.end(), transfer);
        if (found == board.transfers.end()) continue;
        board.transfers.erase(found);
        transfer->status = LIBUSB_TRANSFER_CANCELLED;
        bench.stuck.push_back(transfer);
        changed.notify_all();
        return 0;
    }
    return LIBUSB_ERROR_NOT_FOUND;
}

// Each open board has a thread here. As in libusb, one at a time handles the events of all.
int libusb_handle_events_timeout(libusb_context *, timeval *) {
    Lock lock(mutex);
    int seen = interrupts;
    Clock::time_point end = Clock::now() + std::chrono::milliseconds(100);
    if (!turn.wait_until(lock, end, [&] { return !handling || interrupts != seen; }) || handling) return 0;
    handling = true;
    while (interrupts == seen && Clock::now() < end) {
        if (!bench.done.empty()) {
            deliver(lock);
        } else if (!bench.advance() && bench.done.empty()) {
            bench.v["idle"] = !bench.v["credit"];
            changed.wait_for(lock, std::chrono::milliseconds(2));
        }
    }
    handling = false;
    turn.notify_all();
    return 0;
}

void libusb_interrupt_event_handler(libusb_context *) {
    Lock lock(mutex);
    interrupts++;
    changed.notify_all(), turn.notify_all();
}

libusb_device *libusb_get_device(libusb_device_handle *handle) { return handle->device; }
int libusb_get_configuration(libusb_device_handle *, int *configuration) { return *configuration = 1, 0; }
int libusb_set_configuration(libusb_device_handle *, int) { return 0; }
int libusb_kernel_driver_active(libusb_device_handle *, int) { return 0; }
int libusb_detach_kernel_driver(libusb_device_handle *, int) { return 0; }
void libusb_free_config_descriptor(libusb_config_descriptor *descriptor) { delete descriptor; }

int libusb_get_active_config_descriptor(libusb_device *, libusb_config_descriptor **descriptor) {
    *descriptor = new libusb_config_descriptor{};
    return (*descriptor)->bNumInterfaces = 1, 0;
}

// The driver needs neither of these.
libusb_device_handle *libusb_open_device_with_vid_pid(libusb_context *, uint16_t, uint16_t) { return nullptr; }
int libusb_bulk_transfer(libusb_device_handle *, unsigned char, unsigned char *, int, int *, unsigned) { return LIBUSB_ERROR_PIPE; }
}
