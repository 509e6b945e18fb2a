# yaml-language-server: $schema=../docs/recipe.schema.json
# From raw SkyTEM flights to maps of mean resistivity:
#
#   ./aerogeo run examples/skytem.yaml
#
# For a survey of your own, start with import-lines, and give tem-navigation its system and sps files.
# Paths are relative to this recipe.

overwrite: true

steps:
  - tool: simulate-survey
    method: tem
    soundings: 60000
    output: output/tem-raw.gpkg

  - tool: tem-navigation
    input: output/tem-raw.gpkg
    output: output/tem-navigated.gpkg

  - tool: tem-validate
    input: output/tem-navigated.gpkg
    resistivity: [60, 10]           # the ground under the reference site
    thickness: 30
    output: output/tem-checks.csv
    plot: output/tem-checks.png

  - tool: tem-process
    input: output/tem-navigated.gpkg
    output: output/tem-soundings.gpkg
    flagged: output/tem-flagged.gpkg

  - tool: tem-invert
    input: output/tem-soundings.gpkg
    constraints: spatial
    height-error: 0                 # The lasers are trusted. A fitted height would rise and take the place of the dry sand.
    output: output/tem-models.gpkg

  - {tool: depth-slices, input: output/tem-models.gpkg, depths: ["0:5", "5:10", "10:20", "20:30", "40:50", "70:80"], output: output/tem-slices.tif}
  - {tool: map, input: output/tem-slices.tif, title: Mean resistivity, output: output/tem-slices.png}
  - {tool: export-lines, input: output/tem-models.gpkg, layout: workbench, output: output/tem-models.xyz}
