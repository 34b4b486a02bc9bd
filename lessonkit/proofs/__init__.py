"""Prove each line of a derivation, and show it in LaTeX. Start reading at steps.py."""
