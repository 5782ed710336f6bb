"""What any layer may need: refusals, option words, files and shipped folders. None is slow to import."""
