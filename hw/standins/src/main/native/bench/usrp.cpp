// A device module for libuhd, found through UHD_MODULE_PATH as type=standin. Each board is like an X310 with two UBX,
// unless "model" is B210.
#include "bench.hpp"
#include <uhd/device.hpp>
#include <uhd/types/ranges.hpp>
#include <uhd/types/sensors.hpp>
#include <uhd/usrp/subdev_spec.hpp>
#include <uhd/utils/static.hpp>

namespace {

using Names = std::vector<std::string>;
using uhd::fs_path;
using uhd::meta_range_t;
using uhd::time_spec_t;

class Receiver : public uhd::rx_streamer {
public:
    Receiver(Bench& bench, std::vector<size_t> channels) : bench(bench), channels(channels) {}
    ~Receiver() override { bench.options.note("free rx stream"); }
    size_t get_num_channels() const override { return channels.size(); }
    size_t get_max_num_samps() const override { return Bench::PACKET; }

    size_t recv(const buffs_type& buffers, size_t most, uhd::rx_metadata_t& md, double timeout, bool) override {
        Bench::Report got = bench.receive(&buffers[0], channels, most, timeout);
        md.reset();
        md.has_time_spec = got.count > 0;
        md.time_spec = time_spec_t::from_ticks(got.time, bench.rate);
        md.error_code = got.code == Bench::OK ? md.ERROR_CODE_NONE
            : got.code == Bench::TIMEOUT      ? md.ERROR_CODE_TIMEOUT
            : got.code == Bench::OVERFLOW     ? md.ERROR_CODE_OVERFLOW
            : got.code == Bench::LATE         ? md.ERROR_CODE_LATE_COMMAND
                                              : md.ERROR_CODE_BAD_PACKET;
        return got.count;
    }

    void issue_stream_cmd(const uhd::stream_cmd_t& command) override {
        if (command.stream_mode == command.STREAM_MODE_STOP_CONTINUOUS) return bench.stopReceiving();
        if (command.stream_now && channels.size() > 1) throw std::runtime_error("stream now will fail to time align");
        bench.startReceiving(command.stream_now ? Bench::UNTIMED : command.time_spec.to_ticks(bench.rate));
    }

private:
    Bench& bench;
    const std::vector<size_t> channels;
};

class Transmitter : public uhd::tx_streamer {
public:
    Transmitter(Bench& bench, std::vector<size_t> channels) : bench(bench), channels(channels) {}
    ~Transmitter() override { bench.options.note("free tx stream"); }
    size_t get_num_channels() const override { return channels.size(); }
    size_t get_max_num_samps() const override { return Bench::PACKET; }

    size_t send(const buffs_type& buffers, size_t count, const uhd::tx_metadata_t& md, double timeout) override {
        long time = md.has_time_spec ? md.time_spec.to_ticks(bench.rate) : Bench::UNTIMED;
        return bench.send(&buffers[0], channels, count, time, md.end_of_burst, timeout);
    }

    bool recv_async_msg(uhd::async_metadata_t& md, double) override {
        Bench::Report event = bench.event();
        md.has_time_spec = true;
        md.time_spec = time_spec_t::from_ticks(event.time, bench.rate);
        md.event_code = event.code == Bench::BURST_DONE ? md.EVENT_CODE_BURST_ACK
            : event.code == Bench::LATE                 ? md.EVENT_CODE_TIME_ERROR
                                                        : md.EVENT_CODE_UNDERFLOW;
        return event.code != Bench::TIMEOUT;
    }

private:
    Bench& bench;
    const std::vector<size_t> channels;
};

class Usrp : public uhd::device {
public:
    explicit Usrp(const Options& options) : bench(options), masterClock(options.number("master_clock_rate", 200e6)) {
        _type = USRP;
        _tree = uhd::property_tree::make();
        bench.setSkew(7);
        for (int board = 0; board < options.number("boards", 1); board++) {
            fs_path root = fs_path("/mboards") / board;
            add(root / "name", options.text("model", "X310"));
            addClocks(root, board);
            addPins(root / "gpio/FP0");
            for (std::string side : {"rx", "tx"}) {
                _tree->create<uhd::usrp::subdev_spec_t>(root / (side + "_subdev_spec")).set(std::string("A:0 B:0"));
                addChannel(root, side, 2 * board);
                addChannel(root, side, 2 * board + 1);
            }
        }
    }

    uhd::rx_streamer::sptr get_rx_stream(const uhd::stream_args_t& args) override {
        return uhd::rx_streamer::sptr(new Receiver(bench, checked("rx", args)));
    }

    uhd::tx_streamer::sptr get_tx_stream(const uhd::stream_args_t& args) override {
        return uhd::tx_streamer::sptr(new Transmitter(bench, checked("tx", args)));
    }

    bool recv_async_msg(uhd::async_metadata_t&, double) override { return false; }

private:
    Bench bench;
    const double masterClock;
    long commandTime = Bench::UNTIMED;
    int pulses = 0;
    bool aligned = false;

    std::vector<size_t> checked(const char* side, const uhd::stream_args_t& args) {
        if (args.cpu_format != "fc32" || args.otw_format != "sc16") throw std::runtime_error("no such converter");
        bench.openStream(side, args.channels.size());
        return args.channels;
    }

    template <class T> uhd::property<T>& add(const fs_path& path, const T& value) { return _tree->create<T>(path).set(value); }

    void addChoice(const fs_path& path, const std::string& what, const Names& names) {
        add(path / "options", names);
        add(path / "value", names[0]).add_coerced_subscriber([=](const std::string& name) {
            bench.options.note("%s %s", what.c_str(), name.c_str());
        });
    }

    // Clips and rounds without a word, and goes through the command queue.
    void addNumber(const fs_path& path, const std::string& what, const meta_range_t& range, double first) {
        add(path / "range", range);
        _tree->create<double>(path / "value")
            .set_coercer([=](double value) { return range.clip(value, true); })
            .set(first)
            .add_coerced_subscriber([=](double value) {
                bench.command(commandTime);
                if (what == "tx 0 gain") bench.setTxGain(value);
                bench.options.note("%s %.10g%s", what.c_str(), value, commandTime == Bench::UNTIMED ? "" : " timed");
            });
    }

    void addSensor(const fs_path& path, const char* fault) {
        _tree->create<uhd::sensor_value_t>(path).set_publisher([=] {
            if (bench.options.has("broken_sensor")) throw std::runtime_error("the sensor does not answer");
            return uhd::sensor_value_t("lock", !bench.options.has(fault), "locked", "unlocked");
        });
    }

    void addClocks(const fs_path& root, int board) {
        std::string name = "board " + std::to_string(board);
        addChoice(root / "clock_source", name + " clock", {"internal", "external", "gpsdo"});
        addChoice(root / "time_source", name + " time", {"internal", "external", "gpsdo"});
        addSensor(root / "sensors/ref_locked", "no_ref");
        _tree->create<time_spec_t>(root / "time/now").set_publisher([=] {
            return time_spec_t::from_ticks(bench.timeNow(), bench.rate) + (aligned ? 0 : board);
        });
        _tree->create<time_spec_t>(root / "time/pps")
            .set_publisher([=] { return time_spec_t(bench.options.has("no_pps") ? 0. : pulses++); })
            .add_coerced_subscriber([=](const time_spec_t&) {
                aligned = !bench.options.has("one_pps");
                bench.setSkew(0);
                bench.options.note("%s pulse", name.c_str());
            });
        _tree->create<time_spec_t>(root / "time/cmd").add_coerced_subscriber([=](const time_spec_t& time) {
            commandTime = time == time_spec_t(0.) ? Bench::UNTIMED : time.to_ticks(bench.rate);
        });
    }

    // A pin follows OUT only if it is an output, and is not under the radio's automatic control.
    // libuhd's names for CTRL are the wrong way round: it writes "ATR" for 0, which the hardware takes as manual.
    void addPins(const fs_path& bank) {
        add(bank / "CTRL", Names(32, "GPIO"));
        auto twelvePins = [](Names pins) { return std::fill(pins.begin() + 12, pins.end(), "INPUT"), pins; };
        _tree->create<Names>(bank / "DDR").set_coercer(twelvePins).set(Names(32, "INPUT"));
        add<uint32_t>(bank / "OUT", 0).add_coerced_subscriber([=](uint32_t word) {
            bool driven = _tree->access<Names>(bank / "CTRL").get()[0] == "ATR"
                && _tree->access<Names>(bank / "DDR").get()[0] != "INPUT";
            bench.setPins(commandTime, driven ? word : 0);
        });
    }

    void addChannel(const fs_path& root, const std::string& side, int channel) {
        std::string slot = channel % 2 ? "B" : "A", name = side + " " + std::to_string(channel);
        fs_path dsp = root / (side + "_dsps") / (channel % 2), rf = root / "dboards" / slot / (side + "_frontends/0");
        _tree->create<double>(dsp / "rate/value").set_coercer([=](double wanted) {
            return bench.rate = masterClock / std::clamp(std::round(masterClock / wanted), 1., 1024.);
        });
        addNumber(dsp / "freq", name + " mixer", meta_range_t(-masterClock / 2, masterClock / 2), 0);
        addNumber(rf / "freq", name + " oscillator", meta_range_t(10e6, 6e9, 12500), 1e9);
        addNumber(rf / "bandwidth", name + " bandwidth", meta_range_t(200e3, 160e6, 1e3), 160e6);
        addNumber(rf / "gains/PGA0", name + " gain", meta_range_t(0, 31.5, 0.5), 20);
        add<double>(root / (side + "_codecs") / slot / "gains", 0);
        addChoice(rf / "antenna", name + " antenna", side == "rx" ? Names{"RX2", "TX/RX"} : Names{"TX/RX"});
        addSensor(rf / "sensors/lo_locked", "no_lo");
    }
};

// libuhd tells devices apart by what is found, so that holds all the arguments.
uhd::device_addrs_t find(const uhd::device_addr_t& hint) {
    uhd::device_addr_t found = hint;
    found["type"] = "standin";
    found["serial"] = "31A9F0";
    found["product"] = "X310 stand-in";
    bool wanted = hint.get("type", "standin") == "standin" && hint.get("serial", "31A9F0") == "31A9F0";
    return uhd::device_addrs_t(wanted, found);
}

uhd::device::sptr make(const uhd::device_addr_t& address) {
    Options options;
    for (const std::string& key : address.keys()) options.values[key] = address[key];
    return uhd::device::sptr(new Usrp(options));
}

} // namespace

UHD_STATIC_BLOCK(register_stand_in) { uhd::device::register_device(find, make, uhd::device::USRP); }
