# How the board and the die set the life of a small BGA: a three-level factorial design, with its surface.
# Run it with:  solderlife run examples/design_sweep.yaml -o out/design_sweep
format: 1
name: Board and die of a 5 mm BGA
package:
  template: pbga
  body: [5, 5]
  balls: {rows: 5, columns: 5, pitch: 0.8}
thermal: {cycle: JESD22-G, mesh: coarse, ramp_steps: 8, dwell_steps: 2}
sweep:
  design: three_level
  inputs:
    package.die.thickness: {low: 0.1, high: 0.35}
    materials.Multilayer FR-4.cte: {low: 14 ppm/K, high: 18 ppm/K}
