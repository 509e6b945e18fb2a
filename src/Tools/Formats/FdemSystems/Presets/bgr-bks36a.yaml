# Ullmann et al. (2017), table 4. BGR's processed files hold the coaxial readings times 4.
name: BGR RESOLVE BKS36a (bird 61)
relative-error: 0.05
noise-floor: 5
max-height: 200
coils:
  - {geometry: hcp, frequency: 386, separation: 7.938, inphase: REAL_1, quadrature: QUAD_1}
  - {geometry: hcp, frequency: 1817, separation: 7.931, inphase: REAL_2, quadrature: QUAD_2}
  - {geometry: vcx, frequency: 5390, separation: 9.055, inphase: REAL_3, quadrature: QUAD_3, scale: 4}
  - {geometry: hcp, frequency: 8360, separation: 7.925, inphase: REAL_4, quadrature: QUAD_4}
  - {geometry: hcp, frequency: 41420, separation: 7.912, inphase: REAL_5, quadrature: QUAD_5}
  - {geometry: hcp, frequency: 133200, separation: 7.918, inphase: REAL_6, quadrature: QUAD_6}
