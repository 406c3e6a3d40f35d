# One HackRF sends through an Opera Cake, which dwells for 768 and 512 of its samples; a second one receives.
# With one receive antenna there is no diversity, so the simulated channel has a line of sight.
# Nothing radiates until you add --set radio.frequency_hz=… --set radio.tx_gain_db=… See docs/guides/hackrf.md.
title: Half-symbol SM-OFDM link for two HackRFs, 2×1
tx: 2
rx: 1
modulation: qpsk
precoder: sm
code: {type: conv, rate: 1/2}
waveform: {type: half-symbol, subcarriers: 384, fft: 512, cp: 128, sample_rate: 5 MHz}
switch: {type: opera-cake, ports: A1 A2, offset_samples: 0}
radio: {sample_rate: 10 MHz}
receiver: pair-ml
channel: {type: epa, k_factor_db: 13}
snr_db: 28
