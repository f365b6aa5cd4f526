format: 1
name: BT with copper
kind: laminate
description: A finished bismaleimide-triazine package substrate, with its copper and its solder mask
source: Typical values, near the maker's 28 GPa and 14 ppm/K for the bare core MGC HL832NX
confidence: typical
typical:
  youngs_modulus: The value through the thickness is borrowed from BT
  shear_modulus: Estimated as E / (2 + 2 poisson), from the values in the plane and out of it
  poisson: Borrowed from BT
  cte: The value through the thickness is borrowed from BT
  density: Borrowed from BT HL832NX
valid_range: [-65 °C, 150 °C]
youngs_modulus: {in_plane: 24 GPa, out_of_plane: 7.846 GPa}
shear_modulus: {in_plane: 10.8 GPa, out_of_plane: 2.82 GPa}
poisson: {in_plane: 0.11, out_of_plane: 0.39}
cte: {in_plane: 14.5 ppm/K, out_of_plane: 57 ppm/K}
density: 2.1 g/cm^3
