# One bird of the U.S. Geological Survey's examples (Foks and Minsley 2020). Each bird has frequencies and separations of its own.
name: RESOLVE
nominal: true
relative-error: 0.05
noise-floor: 5
max-height: 200
coils:
  - {geometry: hcp, frequency: 380, separation: 7.93}
  - {geometry: hcp, frequency: 1776, separation: 7.91}
  - {geometry: vcx, frequency: 3345, separation: 9.03}
  - {geometry: hcp, frequency: 8171, separation: 7.91}
  - {geometry: hcp, frequency: 41020, separation: 7.91}
  - {geometry: hcp, frequency: 129550, separation: 7.89}
