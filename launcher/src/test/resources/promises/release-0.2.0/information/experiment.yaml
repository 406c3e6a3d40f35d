seed: 7
measure: information
snr_db: [0, 6]
tx: 1
rx: 2
modulation: qpsk
precoder: ofdm-im
waveform: {type: ofdm, subcarriers: 12, fft: 64, cp: 16}
channel: {type: rayleigh, taps: 2}
receiver: ml
stop: {blocks: 64}

# smradio added the rest, so that this file repeats its run. Checksum: 840ad4bc467d
repeat:
  title: information
  set:  # From --set. These win over the keys above.
    - "seed=8"
