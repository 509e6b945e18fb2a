# How each quantity is coloured, in QGIS and on maps alike. A channel takes the first entry whose pattern or
# unit it matches. 'breaks' are the class limits within each decade of a logarithmic scale; without them the
# scale is linear, in round steps. 'classes' may be 'equalised', for an equal area in each, or 'centred' on zero.

resistivity:
  label: Resistivity
  unit: Ω·m
  channels: ^(rho|rhoa|res|resistivity|mean_rho|first_resistivity)(_|\d|$)
  ramp: viridis
  breaks: [1, 1.5, 2, 3, 5, 7]

depth:
  label: Depth
  channels: ^(da|zc|top)_\d|^doi$|_depth$|_thickness$
  ramp: magma

conductance:
  label: Conductance
  unit: S
  channels: ^conductance
  ramp: magma
  breaks: [1, 2, 5]

height:
  label: Height above ground
  channels: ^(height(_nav|_fit)?|h_laser|bird_height|(inv|las)?alt|tx_altitude)$
  ramp: viridis

speed:
  label: Ground speed
  channels: ^speed(_nav)?$
  ramp: magma

misfit:
  label: Misfit
  channels: ^misfit
  ramp: magma

magnetic:
  label: Magnetic field
  unit: nT
  channels: ^(mag_anomaly|tmi|total_field_anomaly)(_|$)
  ramp: viridis
  classes: equalised

gravity:
  label: Gravity
  unit: mGal
  channels: ^(bouguer|free_air|isostatic|gravity)(_simple|$)
  ramp: viridis

radiometric:
  label: Radioelement
  channels: ^(tc_cps|k_pct|eu_ppm|eth_ppm|dose_ngy_h|exposure_ur_h|(tc|k|u|th)_(window|net_cps))(_|$)
  ramp: magma

difference:
  label: Difference
  channels: ^misclosure$|^height_difference$|_correction$
  ramp: blue-red
  classes: centred

other:
  label: Value
  channels: ""
  ramp: viridis
