"""Theory that the methods share. It decides and computes, and writes no words of the solution."""
