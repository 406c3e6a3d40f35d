// What lies between the transmit and the receive channels. Times are in samples.
#pragma once
#include "options.hpp"
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <deque>
#include <vector>

class Cable {
public:
    // While its clock is not aligned, each further board of two channels sends this much later.
    long skew = 0;

    explicit Cable(const Options& options)
        : kind(options.text("cable", "straight")), switched(options.has("switch")), noise(options.number("noise", 0)),
          lossy(options.has("loss")), lossDb(options.number("loss", 0)) {}

    // The amplifier follows the device's buffer, so a new gain also applies to the samples that wait there.
    void setTxGain(double db) {
        if (lossy) gain = std::pow(10, (db - lossDb) / 20);
    }

    void send(int antenna, long start, const float* samples, long count) {
        if (kind == "none") return;
        packets.push_back({antenna, start + skew * (antenna / 2), std::vector<float>(samples, samples + 2 * count)});
    }

    // The switch leads channel 0 to the antenna whose number is on the pins.
    void move(long time, int pins) {
        if (switched) moves.push_back({time, pins});
    }

    void receive(int antenna, long start, float* out, long count) {
        memset(out, 0, 2 * count * sizeof(float));
        if (kind == "none") return;
        if (kind == "counter") {
            for (long i = 0; i < count; i++) out[2 * i] = (start + i) % 32768 / 32768.f;
            return;
        }
        for (const Packet& packet : packets) {
            long from = std::max(start, packet.start), end = std::min(start + count, packet.end());
            while (from < end) {
                long until = end;
                int sender = switched ? position(from, until) : packet.antenna;
                add(sender, antenna, &packet.samples[2 * (from - packet.start)], out + 2 * (from - start), until - from);
                from = until;
            }
        }
        convert(out, 2 * count);
    }

    void forget(long time) {
        while (!packets.empty() && packets.front().end() <= time) packets.pop_front();
        while (moves.size() > 1 && moves[1].time <= time) moves.pop_front();
    }

private:
    struct Packet {
        int antenna;
        long start;
        std::vector<float> samples;
        long end() const { return start + samples.size() / 2; }
    };
    struct Move {
        long time;
        int pins;
    };

    const std::string kind;
    const bool switched;
    const float noise;
    const bool lossy;
    const double lossDb;
    float gain = 1;
    uint32_t random = 1;
    std::deque<Packet> packets;
    std::deque<Move> moves;

    int position(long time, long& until) const {
        int pins = 0;
        for (const Move& move : moves) {
            if (move.time > time) {
                until = std::min(until, move.time);
                break;
            }
            pins = move.pins;
        }
        return pins;
    }

    // A mixed cable joins every pair, with a matrix of full rank.
    void add(int sender, int antenna, const float* in, float* out, long count) const {
        bool mixed = kind == "mixed";
        if (!mixed && sender != antenna) return;
        float size = !mixed ? 1 : sender == antenna ? 0.5 : 0.2, angle = mixed ? 0.9 * sender + 2.1 * antenna + 0.4 : 0;
        float re = gain * size * cosf(angle), im = gain * size * sinf(angle);
        for (long i = 0; i < 2 * count; i += 2) {
            out[i] += re * in[i] - im * in[i + 1];
            out[i + 1] += re * in[i + 1] + im * in[i];
        }
    }

    // Noise, and a converter of 16 bits.
    void convert(float* values, long count) {
        for (long i = 0; i < count; i++) {
            random = random * 1664525 + 1013904223;
            float step = rintf((values[i] + noise * (int32_t) random / 2147483648.f) * 32768);
            values[i] = (step > 32767 ? 32767 : step < -32768 ? -32768 : step) / 32768;
        }
    }
};
