// A module for SoapySDR, found through SOAPY_SDR_PLUGIN_PATH as driver=standin. It has two channels each way, time
// stamps and a digital mixer. With "plain" it has none of the last two and reports nothing, as a Pluto.
// With "model" it follows SoapyLMS7 (Settings.cpp, and LimeSuite's Streamer.cpp) or SoapyBladeRF 0.4.2 (bladeRF_Streaming.cpp).
#include "bench.hpp"
#include <SoapySDR/Device.hpp>
#include <SoapySDR/Registry.hpp>
#include <SoapySDR/Time.hpp>

namespace {

using Names = std::vector<std::string>;
using SoapySDR::Kwargs;

struct Stream {
    int direction;
    std::vector<size_t> channels;
    bool active;
    long long start = 0;
};

class Device : public SoapySDR::Device {
public:
    explicit Device(const Options& options)
        : bench(options), plain(options.has("plain")), lime(options.text("model") == "LimeSDR-USB"), blade(options.text("model") == "bladerf2") {}

    std::string getHardwareKey() const override { return bench.options.text("model"); }
    size_t getNumChannels(int) const override { return 2; }
    bool getFullDuplex(int, size_t) const override { return !bench.options.has("half_duplex"); }

    void setSampleRate(int, size_t, double wanted) override {
        if (wanted > 61.44e6) throw std::runtime_error("setSampleRate() failed");
        bench.rate = std::max(520834., std::round(wanted));
    }
    double getSampleRate(int, size_t) const override { return bench.rate; }

    // SoapySDR itself spreads a frequency over the parts. A LimeSDR takes no OFFSET, and leaves its mixer out of the whole.
    void setFrequency(int side, size_t channel, double hz, const Kwargs& args) override {
        if (lime) setFrequency(side, channel, "RF", hz, args);
        else SoapySDR::Device::setFrequency(side, channel, hz, args);
    }
    double getFrequency(int side, size_t channel) const override {
        return lime ? getFrequency(side, channel, "RF") : SoapySDR::Device::getFrequency(side, channel);
    }
    Names listFrequencies(int, size_t) const override { return plain ? Names{"RF"} : Names{"RF", "BB"}; }
    void setFrequency(int side, size_t channel, const std::string& part, double hz, const Kwargs&) override {
        if (part == "RF") set(side, channel, "oscillator", std::clamp(std::round(hz / 25) * 25, 70e6, 3.8e9));
        else set(side, channel, "mixer", std::clamp(hz, -30e6, 30e6));
    }
    double getFrequency(int side, size_t channel, const std::string& part) const override {
        return get(side, channel, part == "RF" ? "oscillator" : "mixer", 0);
    }

    bool hasGainMode(int side, size_t) const override { return side == SOAPY_SDR_RX; }
    void setGainMode(int side, size_t channel, bool automatic) override { set(side, channel, "agc", automatic); }
    SoapySDR::Range getGainRange(int, size_t) const override { return {-12, 61}; }
    void setGain(int side, size_t channel, double db) override { set(side, channel, "gain", std::clamp(std::round(db), -12., 61.)); }
    double getGain(int side, size_t channel) const override { return get(side, channel, "gain", 20); }
    void setBandwidth(int side, size_t channel, double hz) override { set(side, channel, "bandwidth", std::round(hz / 1e3) * 1e3); }
    double getBandwidth(int side, size_t channel) const override { return get(side, channel, "bandwidth", 18e6); }

    Names listAntennas(int side, size_t) const override { return side == SOAPY_SDR_RX ? Names{"RX2", "TX/RX"} : Names{"TX/RX"}; }
    void setAntenna(int side, size_t channel, const std::string& port) override {
        bench.options.note("%s %s", name(side, channel, "antenna").c_str(), port.c_str());
    }

    Names listClockSources() const override { return {"internal", "external"}; }
    Names listTimeSources() const override { return listClockSources(); }
    void setClockSource(const std::string& source) override { bench.options.note("board 0 clock %s", source.c_str()); }
    void setTimeSource(const std::string& source) override { bench.options.note("board 0 time %s", source.c_str()); }
    Names listSensors() const override { return {"ref_locked"}; }
    Names listSensors(int, size_t) const override { return {"lo_locked"}; }
    std::string readSensor(const std::string&) const override { return sensor("no_ref"); }
    std::string readSensor(int, size_t, const std::string&) const override { return sensor("no_lo"); }

    bool hasHardwareTime(const std::string&) const override { return !plain; }
    // A LimeSDR's is the time stamp of the last received packet.
    long long getHardwareTime(const std::string&) const override { return lime && !receiving ? 0 : nanos(bench.timeNow()); }
    void setHardwareTime(long long, const std::string& when) override {
        if (when == "UNKNOWN_PPS") bench.options.note("board 0 pulse");
    }

    SoapySDR::Stream* setupStream(int side, const std::string& format, const std::vector<size_t>& channels, const Kwargs&) override {
        if (format != "CF32") throw std::runtime_error("no such format");
        if (blade && otherChannels && otherChannels != channels.size()) throw std::runtime_error("time stamps one way only");
        otherChannels = channels.size();
        bench.openStream(side == SOAPY_SDR_RX ? "rx" : "tx", channels.size());
        return (SoapySDR::Stream*) new Stream{side, channels, false};
    }

    void closeStream(SoapySDR::Stream* handle) override {
        bench.requirePlugged();
        bench.options.note("free %s stream", of(handle).direction == SOAPY_SDR_RX ? "rx" : "tx");
        delete &of(handle);
    }

    int activateStream(SoapySDR::Stream* handle, int flags, long long time, size_t) override {
        if (flags && (plain || of(handle).direction == SOAPY_SDR_TX)) return SOAPY_SDR_NOT_SUPPORTED;
        if (lime && !receiving) origin = bench.timeNow(); // Its first stream resets its clock.
        if (of(handle).direction == SOAPY_SDR_RX) bench.startReceiving(ticks(handle, flags, time)), receiving = true;
        of(handle).start = time;
        of(handle).active = true;
        return 0;
    }

    int deactivateStream(SoapySDR::Stream* handle, int, long long) override {
        of(handle).active = false;
        if (of(handle).direction == SOAPY_SDR_RX) bench.stopReceiving(), receiving = false;
        else bench.options.note("tx off%s", bench.unsent() ? " early" : "");
        return 0;
    }

    int readStream(SoapySDR::Stream* handle, void* const* buffers, size_t most, int& flags, long long& time, long micros) override {
        Bench::Report got = bench.receive(buffers, of(handle).channels, most, micros / 1e6);
        // A LimeSDR shows lost samples only in its time stamps, and a bladeRF with two channels not at all.
        if (got.code == Bench::OVERFLOW && (lime || lacksMetadata(handle))) return 0;
        flags = plain ? 0 : SOAPY_SDR_HAS_TIME;
        time = lacksMetadata(handle) ? of(handle).start : nanos(got.time);
        return got.count > 0 ? got.count : code(got.code);
    }

    int writeStream(SoapySDR::Stream* handle, const void* const* buffers, size_t count, int& flags, long long time, long micros) override {
        if (!of(handle).active) return SOAPY_SDR_STREAM_ERROR;
        long sent = bench.send(buffers, of(handle).channels, count, ticks(handle, flags, time), flags & SOAPY_SDR_END_BURST, micros / 1e6);
        return sent > 0 ? sent : SOAPY_SDR_TIMEOUT;
    }

    int readStreamStatus(SoapySDR::Stream*, size_t&, int& flags, long long& time, long) override {
        if (plain) return SOAPY_SDR_NOT_SUPPORTED;
        Bench::Report event = bench.event();
        // A LimeSDR learns of late packets from the received ones.
        if (lime && !receiving && event.code == Bench::LATE) return SOAPY_SDR_TIMEOUT;
        flags = SOAPY_SDR_HAS_TIME | (event.code == Bench::BURST_DONE ? SOAPY_SDR_END_BURST : 0);
        time = nanos(event.time);
        return code(event.code);
    }

private:
    mutable Bench bench;
    const bool plain, lime, blade;
    bool receiving = false;
    long origin = 0;
    size_t otherChannels = 0;
    std::map<std::string, double> values;

    static Stream& of(SoapySDR::Stream* handle) { return *(Stream*) handle; }

    static int code(Bench::Code code) {
        switch (code) {
        case Bench::TIMEOUT: return SOAPY_SDR_TIMEOUT;
        case Bench::OVERFLOW: return SOAPY_SDR_OVERFLOW;
        case Bench::LATE: return SOAPY_SDR_TIME_ERROR;
        case Bench::BAD_PACKET: return SOAPY_SDR_CORRUPTION;
        case Bench::UNDERFLOW: return SOAPY_SDR_UNDERFLOW;
        default: return 0;
        }
    }

    long long nanos(long samples) const { return SoapySDR::ticksToTimeNs(samples - origin, bench.rate); }

    // Such a stream ignores times, yet stamps every read with the time that its start asked for.
    bool lacksMetadata(SoapySDR::Stream* handle) const { return blade && of(handle).channels.size() == 2; }

    long ticks(SoapySDR::Stream* handle, int flags, long long time) const {
        return flags & SOAPY_SDR_HAS_TIME && !lacksMetadata(handle) ? origin + SoapySDR::timeNsToTicks(time, bench.rate) : Bench::UNTIMED;
    }

    std::string sensor(const char* fault) const {
        if (bench.options.has("broken_sensor")) throw std::runtime_error("the sensor does not answer");
        return bench.options.has(fault) ? "false" : "true";
    }

    static std::string name(int side, size_t channel, const char* what) {
        return (side == SOAPY_SDR_RX ? "rx " : "tx ") + std::to_string(channel) + " " + what;
    }

    void set(int side, size_t channel, const char* what, double value) {
        bench.requirePlugged();
        values[name(side, channel, what)] = value;
        if (name(side, channel, what) == "tx 0 gain") bench.setTxGain(value);
        bench.options.note("%s %.10g", name(side, channel, what).c_str(), value);
    }

    double get(int side, size_t channel, const char* what, double first) const {
        auto found = values.find(name(side, channel, what));
        return found == values.end() ? first : found->second;
    }
};

// SoapySDR tells devices apart by what is found, so that holds all the arguments.
SoapySDR::KwargsList find(const Kwargs& hint) {
    Kwargs found = hint;
    found.insert({"serial", "1D4C2A"});
    found["addr"] = "1d50:6108"; // As on a LimeSDR: the USB vendor and product.
    found["label"] = "SoapySDR stand-in";
    // SoapyUHD makes libuhd ask too, for its own devices.
    return SoapySDR::KwargsList(found["serial"] == "1D4C2A" && !hint.count("type"), found);
}

SoapySDR::Device* make(const Kwargs& args) {
    if (!args.count("label")) throw std::runtime_error("no device found");
    return new Device(Options{args});
}

SoapySDR::Registry registry("standin", find, make, SOAPY_SDR_ABI_VERSION);

} // namespace
