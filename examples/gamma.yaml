# yaml-language-server: $schema=../docs/recipe.schema.json
# From raw gamma-ray spectra to element grids and a ternary map:
#
#   ./aerogeo run examples/gamma.yaml
#
# For a survey of your own, drop the first step and give import-lines your file.
# Paths are relative to this recipe.

overwrite: true

steps:
  - tool: simulate-survey
    method: gamma
    soundings: 12000
    sample-spacing: 30
    height: 80
    output: output/gamma.xyz

  - tool: import-lines
    input: output/gamma.xyz
    output: output/gamma-raw.gpkg

  - tool: gamma-spectra
    input: output/gamma-raw.gpkg
    components: 6
    plot: output/gamma-components.png
    output: output/gamma-windows.gpkg

  # These are BGR's constants. Another aircraft needs its own, from its contractor or from gamma-calibrate.
  - tool: gamma-concentrations
    input: output/gamma-windows.gpkg
    calibration: rs-500
    output: output/gamma-elements.gpkg

  - tool: gamma-grids
    input: output/gamma-elements.gpkg
    output: output/gamma.tif

  - tool: map
    input: output/gamma.tif
    title: A simulated gamma-ray survey
    output: output/gamma.png
