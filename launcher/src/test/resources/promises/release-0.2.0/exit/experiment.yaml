seed: 7
measure: {type: exit, steps: 3}
snr_db: 6
tx: 2
rx: 2
modulation: qpsk
precoder: vblast
waveform: flat
channel: {type: rayleigh, coherence: use}
receiver: mmse
code: {type: conv, rate: 1/2, k: 100}
stop: {blocks: 64}

# smradio added the rest, so that this file repeats its run. Checksum: 0f8e4325bcd9
repeat:
  title: exit
  set:  # From --set. These win over the keys above.
    - "seed=8"
