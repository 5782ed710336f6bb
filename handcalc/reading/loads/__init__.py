"""The key `loads`."""
