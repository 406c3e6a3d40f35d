title: V-BLAST 4x4, 16-QAM, flat Rayleigh, 5G LDPC (2048, 1024)
snr_db: 12
tx: 4
rx: 4
code: {type: ldpc, rate: 1/2, k: 1024, iterations: 20}
modulation: 16qam
precoder: vblast
waveform: flat
channel: {type: rayleigh, coherence: use}
receiver: ep
turbo: 6
