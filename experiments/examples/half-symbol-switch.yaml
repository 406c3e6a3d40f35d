# What a real RF switch costs the half-symbol scheme, on the link of its paper. A sample lasts 100 ns.
# docs/guides/amplifiers.md has the answers.
title: Half-symbol SM-OFDM behind a real switch
snr_db: 15:5:45
stop: {blocks: 10000}
tx: 2
rx: 1
modulation: qpsk
precoder: sm
waveform: {type: half-symbol, subcarriers: 128, cp: 32, sample_rate: 10 MHz}
channel:
  type: taps
  delays_ns: [0, 30, 150, 370, 710, 1090, 1730, 2510]
  powers_db: [0, -1.5, -1.4, -0.6, -9.1, -7, -12, -16.9]
receiver: pair-ml
curves:
  - {label: Ideal switch}
  - {label: 20 dB of isolation, front_end: {switch_isolation_db: 20}}
  - {label: Settles in 20 ns, front_end: {switch_settling_ns: 20}}
  - {label: Settles in 100 ns, front_end: {switch_settling_ns: 100}}
  - {label: "Settles in 100 ns, told 50 ns early", front_end: {switch_settling_ns: 100, switch_offset_samples: -0.5}}
  - {label: One sample late, front_end: {switch_offset_samples: 1}}
