# The scatter of life that five inputs cause, by Hamdani's method. The scatter of each input is only an example.
# Run it with:  solderlife run examples/uncertainty.yaml -o out/uncertainty
format: 1
name: Scatter of a 5 mm BGA
package:
  template: pbga
  body: [5, 5]
  balls: {rows: 5, columns: 5, pitch: 0.8}
thermal: {cycle: TC1, mesh: coarse, ramp_steps: 8, dwell_steps: 2}
uncertainty:
  inputs:
    board.thickness: {distribution: normal, cov: 0.05}
    materials.Multilayer FR-4.cte: {distribution: lognormal, cov: 0.05}
    materials.Multilayer FR-4.youngs_modulus: {distribution: normal, cov: 0.08}
    package.joint.ball_diameter: {distribution: uniform, cov: 0.03}
    thermal.cycle.high: {distribution: normal, std: 2 K, low: 95, high: 105}
  samples: 100000
  seed: 1
