"""ABNT NBR 6120:2019: loads on buildings."""
