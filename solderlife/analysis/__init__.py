"""What every analysis offers, and what it costs."""
