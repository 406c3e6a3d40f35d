// A HackRF One with firmware 2022.09.1, as seen over USB, and the Opera Cake that it may carry.
// "id" 5 makes it a HackRF Pro, and "api" 0x0112 gives it the firmware that follows 2026.01.3.
#pragma once
#include <libusb-1.0/libusb.h>

#include <algorithm>
#include <chrono>
#include <cstring>
#include <deque>
#include <map>
#include <string>
#include <vector>

using Clock = std::chrono::steady_clock;

constexpr int STEP = 8192;  // Samples in half of the board's buffer.
constexpr int STEP_BYTES = 2 * STEP;
constexpr size_t BUFFER_BYTES = 2 * STEP_BYTES;
constexpr int OFF = 0, RECEIVE = 1, TRANSMIT = 2;
constexpr int TIME_MODE = 2;

struct CoreState {
    uint16_t requested_mode, request_flag;
    uint32_t active_mode, m0_count, m4_count, num_shortfalls, longest_shortfall, shortfall_limit, threshold, next_mode, error;
};

struct Dwell {
    uint32_t samples;
    int port;
};

struct Board {
    // What has been set, what has happened and which faults are due, by name. Tests read and write these.
    std::map<std::string, double> v{{"attached", 1}, {"api", 0x0106}, {"id", 2}};
    CoreState core{};
    bool claimed = false, waiting = false, requested = false;
    int mode = OFF, next_mode = OFF;
    Clock::time_point due;
    std::deque<libusb_transfer *> transfers;
    std::vector<int8_t> buffer;
    std::vector<Dwell> dwells;
    uint64_t timer = 0;

    bool running() { return mode != OFF && !requested && !waiting && !core.error; }

    // The firmware's main loop takes up a new mode a little after the request has been answered.
    void settle(bool now) {
        if (!requested || (!now && Clock::now() < due)) return;
        // That firmware first sends what it holds, unless the host has asked for its buffer's size. A halted core never does.
        if (mode == TRANSMIT && v["api"] >= 0x0112 && !v["size_known"] && core.error && !buffer.empty()) return;
        requested = false;
        if (mode != OFF) shut_down();
        mode = next_mode;
        v["mode"] = mode;
        if (mode == OFF) return;
        core = {};
        core.active_mode = core.requested_mode = mode == RECEIVE ? 2 : 3;
        core.shortfall_limit = v[mode == RECEIVE ? "rx_limit" : "tx_limit"];
        waiting = v["hw_sync"];
        v["starts"]++;
    }

    void shut_down() {
        core.active_mode = core.requested_mode = 0;
        v["amplifier"] = v["bias_tee"] = 0;
        timer = 0;
        buffer.clear();
    }

    // The switch's timer runs on through a shortfall. The count of samples does not.
    void fall_short() {
        core.num_shortfalls++;
        core.longest_shortfall = STEP_BYTES;
        timer += STEP;
        if (core.shortfall_limit && core.shortfall_limit <= STEP_BYTES) {
            core.error = mode;
            core.active_mode = 0;
        }
    }

    int port_at(uint64_t sample) const {
        uint64_t cycle = 0;
        for (const Dwell &dwell : dwells) cycle += dwell.samples;
        if (!cycle) return 0;
        sample %= cycle;
        size_t i = 0;
        while (sample >= dwells[i].samples) sample -= dwells[i++].samples;
        return dwells[i].port;
    }

    // A vendor request: the number of bytes that it moved, or a stall.
    int control(int request, int value, int index, unsigned char *data, int length) {
        uint32_t both = value | index << 16, words[2] = {};
        if (length == sizeof words && (request == 6 || request == 16)) memcpy(words, data, sizeof words);
        switch (request) {
        case 1:
            settle(true);
            next_mode = value, requested = true, due = Clock::now() + std::chrono::milliseconds(3);
            return 0;
        case 6: v["rate"] = double(words[0]) / words[1]; return length;
        case 7: v["filter"] = v["id"] == 5 ? 0.75 * v["rate"] : both; return 0;
        case 14: data[0] = v["id"]; return 1;
        case 16: return words[0] >= 7250 ? LIBUSB_ERROR_PIPE : (v["frequency"] = words[0] * 1e6 + words[1], length);
        case 17: v["amplifier"] = value; return 0;
        case 19: v["lna"] = index, data[0] = index <= 40 && index % 8 == 0; return 1;
        case 20: v["vga"] = index, data[0] = index <= 62 && index % 2 == 0; return 1;
        case 21: v["tx_gain"] = index, data[0] = index <= 47; return 1;
        case 23: v["bias_tee"] = value; return 0;
        case 27:
            for (int i = 0; i < 8; i++) data[i] = i < v["cakes"] ? i : 0xFF;
            return 8;
        case 29: v["hw_sync"] = value; return 0;
        case 30:
            shut_down();
            v["mode"] = mode = OFF, v["cake_mode"] = 0, v["resets"]++;
            return 0;
        case 32: v["clkout"] = value; return 0;
        case 38: return index == TIME_MODE && v["portapack"] ? LIBUSB_ERROR_PIPE : (v["cake_mode"] = index, v["cake"] = value, 0);
        case 40: return set_dwells(data, length);
        case 41: memcpy(data, &core, sizeof core); return sizeof core;
        case 42: v["tx_limit"] = both; return 0;
        case 43: v["rx_limit"] = both; return 0;
        case 44: data[0] = v["clkin"]; return 1;
        case 61: return v["size_known"] = 1, words[0] = BUFFER_BYTES, memcpy(data, words, 4), 4;
        default: return LIBUSB_ERROR_PIPE;
        }
    }

    // A new table does not clear the timer.
    int set_dwells(const unsigned char *data, int length) {
        if (length < 5 || length > 16 * 5) return LIBUSB_ERROR_PIPE;
        dwells.assign(length / 5, {});
        for (size_t i = 0; i < dwells.size(); i++) {
            memcpy(&dwells[i].samples, data + 5 * i, 4);
            dwells[i].port = data[5 * i + 4];
        }
        return length;
    }
};
