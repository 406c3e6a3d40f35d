// Four boards, their cables and their common time. Boards 0 and 1 feed two antennas, and boards 2 and 3 hear them.
// Time waits for libhackrf's callbacks, so a board falls short only when a test tells it to.
#pragma once
#include <array>
#include <cmath>
#include <complex>
#include <sstream>

#include "board.hpp"

struct Bench {
    using Value = std::complex<float>;

    std::array<Board, 4> boards;
    std::map<std::string, double> v;
    std::deque<libusb_transfer *> done, stuck;
    std::array<std::vector<Value>, 2> antennas;
    Clock::time_point next_step;
    uint64_t now = 0;
    uint32_t noise = 1;

    // Words such as speed=0.1, or 2.attached=0 for a board.
    void configure(const std::string &text) {
        std::istringstream words(text);
        for (std::string word; words >> word;) {
            size_t equals = word.find('=');
            value(word.substr(0, equals)) = std::stod(word.substr(equals + 1));
        }
    }

    double &value(const std::string &name) { return name[1] == '.' ? boards.at(name[0] - '0').v[name.substr(2)] : v[name]; }

    void finish(Board &board, libusb_transfer_status status) {
        board.transfers.front()->status = status;
        done.push_back(board.transfers.front());
        board.transfers.pop_front();
    }

    // Whether time has moved.
    bool advance() {
        for (size_t i = 0; i < boards.size(); i++) serve(i);
        if (!v["hang"]) done.insert(done.end(), stuck.begin(), stuck.end()), stuck.clear();
        double rate = 0;
        for (Board &board : boards) {
            if (!board.running() || !board.v["attached"]) continue;
            if (board.mode == RECEIVE ? board.transfers.empty() : board.buffer.size() < STEP_BYTES) return false;
            rate = board.v["rate"];
        }
        if (!done.empty() || !rate || is_held() || !is_due(rate)) return false;
        step();
        return true;
    }

    // With "lockstep" time also waits, after the first transfer, for board 0 to start and for board 2 to restart.
    bool is_held() { return v["lockstep"] && now >= 16 * STEP && (!boards[0].v["starts"] || (boards[2].claimed && !boards[2].v["running"])); }

    bool is_due(double rate) {
        if (v["credit"] > 0) return v["credit"] = std::max(0.0, v["credit"] - STEP), true;
        Clock::time_point time = Clock::now();
        if (!v["speed"] || time < next_step) return false;
        next_step = std::max(next_step, time - std::chrono::milliseconds(20));
        next_step += std::chrono::nanoseconds(int64_t(1e9 * STEP / rate / v["speed"]));
        return true;
    }

    // What a board does between samples. Each odd board has its clock and its trigger from the one before it.
    void serve(size_t i) {
        Board &board = boards[i];
        board.settle(false);
        while (!board.v["attached"] && !board.transfers.empty()) finish(board, LIBUSB_TRANSFER_NO_DEVICE);
        if (board.mode == TRANSMIT && !board.requested) fill(board);
        if (i % 2 == 1) {
            board.v["clkin"] = boards[i - 1].v["clkout"] && !v["no_clock_cable"];
            board.waiting &= !boards[i - 1].running() || v["no_trigger_cable"];
        }
        board.v["running"] = board.running() && (board.mode == RECEIVE ? board.transfers.size() : board.buffer.size());
    }

    void fill(Board &board) {
        while (board.buffer.size() < BUFFER_BYTES && !board.transfers.empty()) {
            libusb_transfer *transfer = board.transfers.front();
            int count = std::min<int>(BUFFER_BYTES - board.buffer.size(), transfer->length - transfer->actual_length);
            int8_t *from = reinterpret_cast<int8_t *>(transfer->buffer) + transfer->actual_length;
            board.buffer.insert(board.buffer.end(), from, from + count);
            board.core.m4_count += count;
            if ((transfer->actual_length += count) == transfer->length) finish(board, LIBUSB_TRANSFER_COMPLETED);
        }
    }

    void step() {
        for (auto &antenna : antennas) antenna.assign(v["no_cable"] ? 0 : STEP, 0);
        for (int mode : {TRANSMIT, RECEIVE}) {
            for (size_t i = 0; i < boards.size(); i++) {
                Board &board = boards[i];
                if (board.mode != mode || !board.running() || !board.v["attached"]) continue;
                if (strikes(board, "unplug_at")) board.v["attached"] = 0;
                else if (strikes(board, "shortfall_at")) board.fall_short();
                else move(i);
            }
        }
        v["now"] = now += STEP;
    }

    // A fault strikes once, when the board has moved that many samples in all.
    static bool strikes(Board &board, const char *fault) {
        double &at = board.v[fault];
        return at > 0 && board.v["moved"] >= at && (at = 0, true);
    }

    void move(size_t i) {
        Board &board = boards[i];
        board.mode == TRANSMIT ? send(board, i) : receive(board, i);
        board.core.m0_count += STEP_BYTES;
        board.timer += STEP;
        board.v["moved"] += STEP;
    }

    // With an Opera Cake, the antennas are on the ports that "port0" and "port1" name: A1 and A2 unless set.
    void send(Board &board, size_t i) {
        bool switched = board.v["cakes"] && board.v["cake_mode"] == TIME_MODE;
        int ports[2] = {int(v["port0"]), v.count("port1") ? int(v["port1"]) : 1};
        uint64_t timer = board.timer + int64_t(v["switch_lead"]);
        for (size_t n = 0; i < 2 && n < antennas[0].size(); n++) {
            int port = switched ? board.port_at(timer + n) : ports[i];
            for (int antenna = 0; antenna < 2; antenna++) {
                if (port == ports[antenna]) antennas[antenna][n] += Value(board.buffer[2 * n], board.buffer[2 * n + 1]);
            }
        }
        board.core.active_mode = 4;
        board.buffer.erase(board.buffer.begin(), board.buffer.begin() + STEP_BYTES);
    }

    void receive(Board &board, size_t i) {
        libusb_transfer *transfer = board.transfers.front();
        int8_t *to = reinterpret_cast<int8_t *>(transfer->buffer) + transfer->actual_length;
        if (!antennas[0].empty()) hear(to, i % 2);
        board.core.m4_count += STEP_BYTES;
        transfer->actual_length += STEP_BYTES;
        if (transfer->actual_length >= transfer->length || board.v["short"]) finish(board, LIBUSB_TRANSFER_COMPLETED);
    }

    // Each board hears its own antenna, or with "mixed" both, or with "counter" the time.
    void hear(int8_t *to, size_t row) {
        static const Value MIXED[2][2] = {{{0.7f, 0.2f}, {-0.2f, 0.5f}}, {{0.1f, -0.5f}, {0.6f, 0.3f}}};
        bool counter = v["counter"], mixed = v["mixed"];
        float peak = v["noise"];
        for (int n = 0; n < STEP; n++) {
            Value heard = mixed ? MIXED[row][0] * antennas[0][n] + MIXED[row][1] * antennas[1][n] : antennas[row][n];
            to[2 * n] = counter ? (now + n) % 251 : convert(heard.real(), peak);
            to[2 * n + 1] = counter ? (now + n) % 241 : convert(heard.imag(), peak);
        }
    }

    int8_t convert(float value, float noise_peak) {
        noise = noise * 1664525 + 1013904223;
        return std::clamp(std::lrint(value + noise_peak * int32_t(noise) / 0x1p31f), -128L, 127L);
    }
};
