"""Panels, dialogs and widgets."""
