# A codebook over two uses: space-time shift keying, in which two bits choose one of four dispersion matrices, and the
# matrix multiplies a point. With BPSK that is 1.5 bits in each use. Each row of the file is one matrix.
title: Space-time shift keying and SM, 2×2 antennas
ebn0_db: 0:3:15
stop: {block_errors: 1000, max_blocks: 2000000}
tx: 2
rx: 2
modulation: bpsk
waveform: flat
channel: rayleigh
receiver: ml
theory: [union]
curves:
  - {label: "STSK, 1.5 bits", precoder: {type: codebook, file: dispersion-matrices.csv, group: 2, rows: spatial}}
  - {label: "SM, 2 bits", precoder: sm}
