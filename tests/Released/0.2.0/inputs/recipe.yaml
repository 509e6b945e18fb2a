# Has every key that a recipe can have, apart from the options of the tools.
overwrite: true
variables:
  area: coast
  depths: [5, "10:20"]
steps:
  - tool: fdem-invert
    input: fdem.gpkg
    layers: 8
    output: recipe/${area}.gpkg
    slurm: {parts: 2, cpus: 1, time: "10:00", memory: 1G, partition: short, account: ours, options: [--qos=low]}
  - tool: depth-slices
    input: recipe/${area}.gpkg
    depths: ${depths}
    output: recipe/${area}.tif
  - for: {depth: [5, 20]}
    steps:
      - {tool: depth-slices, input: "recipe/${area}.gpkg", depths: "${depth}", output: "recipe/${depth}m.tif"}
  - for: {file: {files: tipper*.gpkg}}
    tool: describe
    input: ${file}
    output: recipe/${file.stem}.txt
  - for: {name: {channels: TX_*, of: tipper.gpkg}}
    tool: export-lines
    input: tipper.gpkg
    channels: ${name}
    output: recipe/${name}.csv
  - for: {hz: {frequencies: fdem.gpkg}}
    tool: fdem-forward
    coils: hcp:${hz}:8
    resistivity: 100
    height: 30
    output: recipe/${hz}.csv
