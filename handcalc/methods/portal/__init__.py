"""The portal method."""
