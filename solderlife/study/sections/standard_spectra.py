"""The spectra that a study can name."""

# Hz and g²/Hz, from transcriptions of the standards.
PRESETS = {
    "NAVMAT": ((20, 0.01), (80, 0.04), (350, 0.04), (2000, 0.007)),  # NAVMAT P-9492
    "GEVS": ((20, 0.026), (50, 0.16), (800, 0.16), (2000, 0.026)),  # NASA GEVS, qualification
    "MIL-STD-810H-integrity": ((20, 0.04), (1000, 0.04), (2000, 0.01)),  # minimum integrity
    "MIL-STD-810H-carrier": ((5, 0.015), (40, 0.015), (500, 0.00015)),  # common carrier, vertical
}
