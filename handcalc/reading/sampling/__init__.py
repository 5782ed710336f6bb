"""Numbers for the symbols that remain: to draw by, and to settle the orders that symbols leave open."""
