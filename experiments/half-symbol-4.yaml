# The single-amplifier scheme against SM-OFDM and single-antenna OFDM, all at 3 bits per use, with Table I's settings.
# The paper gives no alpha or delta, so these are the defaults; and no receiver for its baselines, so they get ml.
# pair-ml is not in the paper. The curves go on to 60 dB, because 200 Hz shows only above 40 dB.
title: "Half-symbol SM-OFDM Fig. 4: BER at two Doppler frequencies"
snr_db: 0:6:60
stop: {block_errors: 1500, max_blocks: 16000}
sweep: {channel.doppler_hz: [0.02, 200]}
tx: 2
rx: 1
modulation: qpsk
precoder: sm
waveform: {type: ofdm, subcarriers: 128, fft: 128, cp: 32, spacing_hz: 78125}
channel:
  type: taps
  delays_ns: [0, 30, 150, 370, 710, 1090, 1730, 2510]
  powers_db: [0, -1.5, -1.4, -0.6, -9.1, -7, -12, -16.9]
receiver: ml
curves:
  - label: Half-symbol
    waveform: {type: half-symbol, subcarriers: 128, cp: 32, sample_rate: 10 MHz}
    receiver: [threshold, pair-ml]
  - {label: SM-OFDM}
  - {label: OFDM, tx: 1, modulation: 8psk, precoder: none}
