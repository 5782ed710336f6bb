"""Forces in balance: resultants, equations of equilibrium and curves along a member."""
