"""What every layer may need: the refusal, option words, files and the shipped folders. None is slow to import."""
