# The wing-tip system of Sander Geophysics, with the channel names of Geological Survey Ireland's releases.
name: Tellus wing-tip
relative-error: 0.05
noise-floor: 75
# Twice the survey height. Above it the readings over most ground are no more than their noise.
max-height: 120
coils:
  - {geometry: vcp, frequency: 912, separation: 21.36, inphase: P09lev, quadrature: Q09lev}
  - {geometry: vcp, frequency: 3005, separation: 21.36, inphase: P3lev, quadrature: Q3lev}
  - {geometry: vcp, frequency: 11962, separation: 21.36, inphase: P12lev, quadrature: Q12lev}
  - {geometry: vcp, frequency: 24510, separation: 21.36, inphase: P25lev, quadrature: Q25lev}
