seed: 7
target: {ber: 5e-2}
snr_db: 0:10:20
sweep: {rx: [1, 2]}
tx: 1
modulation: qpsk
precoder: ofdm-im
waveform: {type: ofdm, subcarriers: 12, fft: 64, cp: 16}
channel: {type: rayleigh, taps: 2}
receiver: ml
stop: {block_errors: 40, max_blocks: 256}

# smradio added the rest, so that this file repeats its run. Checksum: 4ee70f412468
repeat:
  title: target
  set:  # From --set. These win over the keys above.
    - "seed=8"
