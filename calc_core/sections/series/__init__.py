"""The sizes of series that no package tabulates. Properties are computed from them."""
