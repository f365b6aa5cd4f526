format: 1
name: Multilayer FR-4
kind: laminate
description: >-
  A finished glass-epoxy board with its copper. Its expansion weighs heavily on the life: measure your own
  board's if you can.
source: >-
  Rounded from three measured boards (15.9 to 18.8 ppm/K, 23 to 30 GPa) in Coombs and Holden, Printed Circuits
  Handbook, 7th edition, and from the six-layer board of Ansys's Sherlock tutorial (23.8 GPa; 59 ppm/K through
  the thickness)
confidence: typical
typical:
  youngs_modulus: The slope, and the value through the thickness, are those of FR-4
  shear_modulus: Those of FR-4; in the plane, raised as the modulus is
  poisson: Borrowed from FR-4
  glass_transition: Borrowed from FR-4. It changes no property here, and only brings a warning
  density: Borrowed from FR-4
valid_range: [-65 °C, 150 °C]
glass_transition: 135 °C
youngs_modulus:
  in_plane: {value: 24000 MPa, at: 25 °C, slope: -37 MPa/K}
  out_of_plane: {value: 12204 MPa, at: 0 K, slope: -16 MPa/K}
shear_modulus:
  in_plane: {value: 10800 MPa, at: 25 °C, slope: -16.7 MPa/K}
  out_of_plane: {value: 5500 MPa, at: 0 K, slope: -7.3 MPa/K}
poisson: {in_plane: 0.11, out_of_plane: 0.39}
cte: {in_plane: 17 ppm/K, out_of_plane: 60 ppm/K}
density: 1.9 g/cm^3
