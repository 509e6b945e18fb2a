# yaml-language-server: $schema=../docs/recipe.schema.json
# An inversion in parts, as a Slurm job array:
#
#   ./aerogeo run examples/cluster.yaml                       on a cluster
#   scripts/slurm-node ./aerogeo run examples/cluster.yaml    with a one-node Slurm of its own
#   ./aerogeo run examples/cluster.yaml --local               without Slurm
#
# The program and the recipe's folder must be at the same paths on all nodes.

overwrite: true

variables:
  soundings: 60000
  constraints: spatial

steps:
  - tool: simulate-survey
    soundings: ${soundings}
    output: output/cluster-survey.gpkg

  - tool: fdem-invert
    input: output/cluster-survey.gpkg
    constraints: ${constraints}
    output: output/cluster-models.gpkg
    slurm: {parts: 4, cpus: 1, time: "30:00"}

  - for: {depth: [5, 20, 40]}
    tool: depth-slices
    input: output/cluster-models.gpkg
    depths: ${depth}
    output: output/cluster-${depth}m.tif
