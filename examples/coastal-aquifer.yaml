# yaml-language-server: $schema=../docs/recipe.schema.json
# From a helicopter EM line file to resistivity depth slices and a map:
#
#   ./aerogeo run examples/coastal-aquifer.yaml
#
# For a survey of your own, drop the first step and give import-lines your file.
# Paths are relative to this recipe.

overwrite: true

steps:
  - tool: simulate-survey
    soundings: 60000
    output: output/coast.xyz

  - tool: import-lines
    input: output/coast.xyz
    output: output/survey.gpkg

  - tool: fdem-invert
    input: output/survey.gpkg
    output: output/models.gpkg

  - tool: depth-slices
    input: output/models.gpkg
    depths: [2, 8, 18, 30, 45, 60]
    output: output/slices.tif

  - tool: map
    input: output/slices.tif
    lines: output/survey.gpkg
    title: A simulated coastal aquifer
    output: output/slices.png
