title: V-BLAST 4x4, 16-QAM, flat Rayleigh, uncoded
snr_db: 20
tx: 4
rx: 4
modulation: 16qam
precoder: vblast
waveform: flat
channel: {type: rayleigh, coherence: use}
receiver: ep
