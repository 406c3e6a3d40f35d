# The paper proves diversity orders, but plots few. These links are small enough for a run to reach the final slope.
# On zp-sc, stbc is Alamouti's code over two frames: the full-rank code of Proposition 3.
title: "ZP-SC Propositions 1 and 3, Corollary 1 and Table I: diversity orders"
snr_db: 0:4:44
stop: {block_errors: 500, max_blocks: 8000000, ber: 5e-6}
tx: 2
rx: 1
modulation: bpsk
precoder: sm
waveform: {type: zp-sc, symbols: 2, guard: 1}
channel: {type: rayleigh, taps: 2}
curves:
  - {label: "SM, ml, P = 2", receiver: ml}
  - {label: "CP-SC SM, ml, P = 2", waveform.type: cp-sc, receiver: ml, stop.ber: 2e-5}
  - {label: "SIMO, zf, P = 2", tx: 1, precoder: none, receiver: zf}
  - {label: "MIMO 2×2, zf, P = 2", rx: 2, precoder: vblast, receiver: zf}
  - {label: "SM, pic, P = 4", waveform.symbols: 3, waveform.guard: 3, channel.taps: 4, receiver: pic}
  - {label: "STBC, pic, P = 4", precoder: stbc, waveform.symbols: 3, waveform.guard: 3, channel.taps: 4, receiver: pic}
  - {label: "STBC, pic, P = 6", precoder: stbc, waveform.symbols: 4, waveform.guard: 5, channel.taps: 6, receiver: pic}
