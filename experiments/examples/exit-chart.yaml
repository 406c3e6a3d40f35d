title: EXIT chart of V-BLAST 4×4 with 16-QAM, at rate 1/2
measure: exit
snr_db: 11
tx: 4
rx: 4
modulation: 16qam
precoder: vblast
waveform: flat
channel: {type: rayleigh, coherence: use}
curves:
  - {label: MMSE-PIC, receiver: mmse, code: {type: conv, k: 1018}}
  - {label: EP, receiver: ep, code: {type: ldpc, k: 1024}}
