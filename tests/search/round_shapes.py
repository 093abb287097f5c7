"""Plates, washers and gears with any number of vertices."""

import math

import exactl1

SQUARE = [(x * 10**7, y * 10**7) for x, y in ((1, -1), (1, 1), (-1, 1), (-1, -1))]


def circle(radius, count, bump=0):
    """Its four extreme points are exact. With a bump, every other vertex is a tooth."""
    polar = ((radius + bump * (k % 2), 2 * math.pi * k / count) for k in range(count))
    return [(round(r * math.cos(angle)), round(r * math.sin(angle))) for r, angle in polar]


def plate(count):
    return exactl1.Domain(SQUARE, [circle(6 * 10**6, count)])


def washer(count):
    return exactl1.Domain(circle(10**7, count // 2), [circle(5 * 10**6, count // 2)])


def gear(count):
    return exactl1.Domain(circle(10**6, count // 2, bump=10**5), [circle(9 * 10**5, count // 2)])


def sheared_washer(count):
    outer, hole = ([(3 * x + y, 3 * y) for x, y in circle(radius, count // 2)] for radius in (10**7, 4 * 10**6))
    return exactl1.Domain(outer, [hole])
