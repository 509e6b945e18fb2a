# yaml-language-server: $schema=../docs/recipe.schema.json
# From the raw total field to a levelled anomaly map, its tilt, and source depths:
#
#   ./aerogeo run examples/magnetics.yaml
#
# For a survey of your own, drop the first step and give import-lines your file.
# Paths are relative to this recipe.

overwrite: true

steps:
  - tool: simulate-survey
    method: magnetics
    soundings: 120000
    line-spacing: 150
    height: 60
    direction: 30
    output: output/mag.xyz

  - tool: import-lines
    input: output/mag.xyz
    output: output/mag-raw.gpkg

  - tool: mag-anomaly
    input: output/mag-raw.gpkg
    channel: TMI
    base: T_BASE
    heading: ["30:2", "210:-2"]
    output: output/mag-anomaly.gpkg

  # A threshold cannot tell farms from shallow geology. On real ground, check the flags and give polygons to spare.
  - tool: mag-remove-culture
    input: output/mag-anomaly.gpkg
    channel: mag_anomaly
    output: output/mag-clean.gpkg

  - tool: level-ties
    input: output/mag-clean.gpkg
    channel: mag_anomaly_clean
    model: drift
    output: output/mag-tied.gpkg

  - tool: microlevel
    input: output/mag-tied.gpkg
    channel: mag_anomaly_clean_tie
    output: output/mag-levelled.gpkg

  - tool: grid
    input: output/mag-levelled.gpkg
    channel: mag_anomaly_clean_tie_micro
    method: anisotropic
    output: output/mag.tif

  - tool: filter-grid
    input: output/mag.tif
    filter: reduce-to-pole
    shade: true
    output: output/mag-pole.tif

  - tool: map
    input: output/mag-pole.tif
    title: A simulated magnetic survey, reduced to the pole
    output: output/mag.png
