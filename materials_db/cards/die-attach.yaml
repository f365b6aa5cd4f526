format: 1
name: Die attach
kind: polymer
description: A soft, silver-filled adhesive for laminate packages
source: A distributor's table for Loctite Ablestik 2100A
confidence: typical
typical:
  youngs_modulus: No source gives it above the glass transition. A fall to 0.1 GPa is assumed
  poisson: Assumed
  density: Borrowed from Mold compound
valid_range: [-65 °C, 150 °C]
glass_transition: 60 °C
youngs_modulus: {below: 1517 MPa, above: 100 MPa}
poisson: 0.35
cte: {below: 65 ppm/K, above: 200 ppm/K}
density: 1.85 g/cm^3
