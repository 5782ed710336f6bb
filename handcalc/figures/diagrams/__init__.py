"""Diagrams of bending moment, shear and axial force."""
