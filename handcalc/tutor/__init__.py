"""What is built on the methods: comparing them, deriving their formulas, marking answers and handouts."""
