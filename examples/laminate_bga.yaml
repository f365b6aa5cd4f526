# An 8 mm, 64-ball laminate BGA, cycled from -40 to 125 °C.
format: 1
name: 8 mm laminate BGA
package:
  template: pbga
  body: [8, 8]
  balls: {rows: 8, columns: 8, pitch: 0.8}
  joint: {solder: SAC305, ball_diameter: 0.46, package_pad: 0.4, board_pad: 0.35}
  substrate: {thickness: 0.26, material: BT with copper}
  die: {size: [4.8, 4.8], thickness: 0.29}
  mold: {thickness: 0.7}
board: {thickness: 1.6, material: Multilayer FR-4}
thermal:
  cycle: {low: -40, high: 125, ramp_up: 15 min, dwell_high: 15 min, ramp_down: 15 min, dwell_low: 15 min}
