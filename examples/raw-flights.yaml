# yaml-language-server: $schema=../docs/recipe.schema.json
# From raw helicopter EM flights to apparent resistivity, quality, models, slices and themes:
#
#   ./aerogeo run examples/raw-flights.yaml
#
# For a survey of your own, drop the first step and give import-lines your files.
# Paths are relative to this recipe.

overwrite: true

steps:
  - tool: simulate-survey
    raw: true
    soundings: 150000
    output: output/hem.xyz

  - tool: import-lines
    input: output/hem.xyz
    output: output/hem-raw.gpkg

  - tool: fdem-correct
    input: output/hem-raw.gpkg
    lag: 0.8
    output: output/hem-corrected.gpkg

  - tool: fdem-level
    input: output/hem-corrected.gpkg
    output: output/hem-levelled.gpkg

  - tool: fdem-quality
    input: output/hem-levelled.gpkg
    output: output/hem-rated.gpkg

  - tool: fdem-halfspace
    input: output/hem-rated.gpkg
    output: output/hem-halfspace.gpkg

  - {tool: grid, input: output/hem-halfspace.gpkg, channel: rhoa_8300, log: true, output: output/hem-rhoa.tif}
  - {tool: map, input: output/hem-rhoa.tif, title: "Apparent resistivity at 8,300 Hz", output: output/hem-rhoa.png}
  - {tool: grid, input: output/hem-halfspace.gpkg, channel: zc_8300, output: output/hem-depth.tif}
  - {tool: map, input: output/hem-depth.tif, title: "Centroid depth at 8,300 Hz", output: output/hem-depth.png}

  - tool: fdem-invert
    input: output/hem-halfspace.gpkg
    constraints: spatial
    output: output/hem-smooth.gpkg

  - tool: fdem-invert
    input: output/hem-halfspace.gpkg
    model: few-layer
    layers: 6
    constraints: lateral
    output: output/hem-six.gpkg

  - {tool: depth-slices, input: output/hem-smooth.gpkg, elevations: [-1, -5, -10, -20, -40, -60], output: output/hem-slices.tif}
  - {tool: map, input: output/hem-slices.tif, title: Resistivity below sea level, output: output/hem-slices.png}

  - {tool: model-themes, input: output/hem-six.gpkg, conductor: 3, output: output/hem-themes.gpkg}
  - {tool: grid, input: output/hem-themes.gpkg, channel: conductor_depth, output: output/hem-salt.tif}
  - {tool: map, input: output/hem-salt.tif, title: Depth to the salt water, output: output/hem-salt.png}

  # For the client: a sheet per slice and a section per line, both at true scale, and the report.
  - tool: map
    input: output/hem-slices.tif
    lines: output/hem-smooth.gpkg
    contours: true
    scale: 50000
    output: output/hem-sheets.pdf

  - {tool: section, input: output/hem-smooth.gpkg, scale: 50000, exaggeration: 20, output: output/hem-sections.pdf}

  - tool: report
    input: output/hem-smooth.gpkg
    title: A simulated coastal aquifer
    grids: [output/hem-slices.tif, output/hem-salt.tif]
    output: output/hem-report.html
