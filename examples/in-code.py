"""Hover over a function's name, or select the function and pick Minimize."""

import math

depth = 1.5
width = 0.8


def well(r):
    decay = math.exp(-(r - 1.2) / width)
    return depth * (1 - decay) ** 2 + 0.3 * math.sin(5 * r)  # on [0.6, 4]
