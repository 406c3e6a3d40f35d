# Is Fig. 4 fair? Its delays fall between samples. ofdm gets them exactly, while half-symbol gets them through a
# windowed sinc that weakens the band's edges. With the delays rounded to whole samples, both see the same channel.
title: "Half-symbol SM-OFDM Fig. 4: the paper's delays against whole samples"
snr_db: 26:4:42
stop: {blocks: 12000}
tx: 2
rx: 1
modulation: qpsk
precoder: sm
waveform: {type: half-symbol, subcarriers: 128, cp: 32, sample_rate: 10 MHz}
channel:
  type: taps
  delays_ns: [0, 30, 150, 370, 710, 1090, 1730, 2510]
  powers_db: [0, -1.5, -1.4, -0.6, -9.1, -7, -12, -16.9]
receiver: [threshold, pair-ml]
curves:
  - {label: "Half-symbol, paper's delays"}
  - label: Half-symbol, whole samples
    channel.delays_ns: &whole [0, 0, 200, 400, 700, 1100, 1700, 2500]
  - label: SM-OFDM, paper's delays
    waveform: &ofdm {type: ofdm, subcarriers: 128, fft: 128, cp: 32, spacing_hz: 78125}
    receiver: ml
  - {label: "SM-OFDM, whole samples", channel.delays_ns: *whole, waveform: *ofdm, receiver: ml}
