# A line of sight has full rank where d² = λR/N. At 60 GHz, with 4 antennas and over 5 m, that is d = 15.8 λ, or 79 mm.
# Beyond that, grating lobes make two antennas look alike at certain spacings, so the curve is jagged.
title: SM on a line of sight of 5 m at 60 GHz, 4×4 antennas at 6 dB
snr_db: 6
sweep: {channel.spacing_wavelengths: "2:2:30"}
stop: {block_errors: 1000, max_blocks: 1000000}
tx: 4
rx: 4
modulation: qpsk
precoder: sm
waveform: flat
receiver: ml
channel: {type: rayleigh, k_factor_db: 20, carrier_hz: 60 GHz, distance_m: 5}
curves:
  - {label: Facing each other}
  - {label: One array turned by 45°, channel.rx_azimuth_deg: 45}
