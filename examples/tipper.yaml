# yaml-language-server: $schema=../docs/recipe.schema.json
# From a VLF tipper to apparent resistivity, induction arrows and pseudo-sections:
#
#   ./aerogeo run examples/tipper.yaml
#
# For a survey of your own, start with import-lines. Paths are relative to this recipe.

overwrite: true

steps:
  - {tool: simulate-survey, method: tipper, soundings: 1400, lines: 8, ties: 0, line-spacing: 40, output: output/vlf.gpkg}

  - tool: tipper-resistivity
    input: output/vlf.gpkg
    frequency: 20000
    real: TX_REAL
    imaginary: TX_IMAG
    start-resistivity: 100
    output: output/vlf-rhoa.gpkg

  - {tool: grid, input: output/vlf-rhoa.gpkg, channel: rhoa, log: true, output: output/vlf-rhoa.tif}

  - tool: induction-arrows
    input: output/vlf.gpkg
    frequency: 20000
    real: TX_REAL
    imaginary: TX_IMAG
    real-y: TY_REAL
    imaginary-y: TY_IMAG
    spacing: 25
    output: output/vlf-arrows.gpkg

  - {tool: map, input: output/vlf-rhoa.tif, title: Apparent resistivity at 20 kHz, output: output/vlf-rhoa.png}
  - {tool: vlf-filters, input: output/vlf.gpkg, real: TX_REAL, imaginary: TX_IMAG, levels: 12, output: output/vlf-filtered.gpkg, plot: output/vlf-sections.png}
