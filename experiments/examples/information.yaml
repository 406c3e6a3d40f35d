title: Achievable rates on Rayleigh fading
measure: information
snr_db: -6:2:16
tx: 4
rx: 2
waveform: flat
channel: rayleigh
stop: {blocks: 50000}
curves:
  - {label: SM, precoder: sm, modulation: qpsk, receiver: ml}
  - {label: V-BLAST, precoder: vblast, modulation: bpsk, receiver: [ml, mmse]}
