"""Tables that close on an answer cycle by cycle: their rounding, their layout and their end."""
