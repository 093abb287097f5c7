/* These predicates are exact when every non-zero coordinate has a magnitude between 1e-100 and 1e100. */
#ifndef PREDICATES_H
#define PREDICATES_H

#include <float.h>
#include <math.h>

#define ROUNDOFF (DBL_EPSILON / 2)
/* Times the summed magnitudes of the two products, this bounds the error of the plain determinant. */
#define FILTER_BOUND ((3 + 16 * ROUNDOFF) * ROUNDOFF)

typedef struct { double x, y; } Point;

static inline int sign(double value) { return (value > 0) - (value < 0); }

static inline int same_point(Point a, Point b) { return a.x == b.x && a.y == b.y; }

/* This tells whether p lies in the closed bounding box of a and b. */
static inline int in_box(Point a, Point b, Point p) {
    return !((p.x < a.x && p.x < b.x) || (p.x > a.x && p.x > b.x) ||
             (p.y < a.y && p.y < b.y) || (p.y > a.y && p.y > b.y));
}

/* This adds a value to an expansion, whose non-zero parts ascend in magnitude, and returns the new length. */
static inline int grow(double *parts, int length, double value) {
    int kept = 0;
    for (int i = 0; i < length; i++) {
        double sum = value + parts[i], share = sum - value;
        double error = (value - (sum - share)) + (parts[i] - share);
        if (error != 0) parts[kept++] = error;
        value = sum;
    }
    if (value != 0) parts[kept++] = value;
    return kept;
}

/* This returns the exact sign of a sum of at most six products. */
static inline int sign_of_products(double factors[][2], int count) {
    double parts[12];
    int length = 0;
    for (int i = 0; i < count; i++) {
        double product = factors[i][0] * factors[i][1];
        length = grow(parts, length, fma(factors[i][0], factors[i][1], -product));
        length = grow(parts, length, product);
    }
    return length ? sign(parts[length - 1]) : 0;
}

/* The result is 1 if c is left of the line from a to b, -1 if it is right of it, and 0 if it is on it. */
static inline int exact_orientation(Point a, Point b, Point c) {
    if (same_point(a, b) || same_point(a, c) || same_point(b, c)) return 0;
    if ((a.x == b.x && a.x == c.x) || (a.y == b.y && a.y == c.y)) return 0;
    double factors[6][2] = {{a.x, b.y}, {-a.y, b.x}, {b.x, c.y}, {-b.y, c.x}, {c.x, a.y}, {-c.y, a.x}};
    return sign_of_products(factors, 6);
}

/* This gives the same result, and uses exact arithmetic only when the plain determinant is in doubt. */
static inline int filtered_orientation(Point a, Point b, Point c) {
    double left = (b.x - a.x) * (c.y - a.y), right = (b.y - a.y) * (c.x - a.x);
    if (fabs(left - right) > FILTER_BOUND * (fabs(left) + fabs(right))) return sign(left - right);
    return exact_orientation(a, b, c);
}

#endif
