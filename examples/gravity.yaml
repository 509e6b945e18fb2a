# yaml-language-server: $schema=../docs/recipe.schema.json
# From a gravimeter's readings to a residual Bouguer map:
#
#   ./aerogeo run examples/gravity.yaml
#
# For a survey of your own, drop the first step, and give gravity-readings your meter's files, the stations' positions
# and a base. Paths are relative to this recipe.

overwrite: true

steps:
  - tool: simulate-survey
    method: gravity
    soundings: 900
    lines: 30
    ties: 0
    line-spacing: 200
    sample-spacing: 200
    dem: output/gravity-dem.tif
    output: output/gravity-readings.xyz

  - tool: gravity-readings
    input: output/gravity-readings.xyz
    plot: output/gravity-drift.png
    output: output/gravity-stations.gpkg

  - tool: gravity-anomaly
    input: output/gravity-stations.gpkg
    density: 2670
    dem: output/gravity-dem.tif
    radius: 5000
    output: output/gravity-anomaly.gpkg

  - tool: grid
    input: output/gravity-anomaly.gpkg
    channel: bouguer
    cell: 50
    output: output/gravity-bouguer.tif

  - tool: separate-regional
    input: output/gravity-bouguer.tif
    output: output/gravity-residual.tif

  - tool: map
    input: output/gravity-residual.tif
    title: Residual Bouguer anomaly of a simulated survey
    output: output/gravity.png
