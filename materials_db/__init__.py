"""Material cards, creep laws and libraries."""
