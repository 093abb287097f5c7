/* This program finds shortest paths in a closed polygon with holes, with one selectable mistake.
 *
 * Build: cc -O2 -ffp-contract=off floating.c -o floating -lm
 * Usage: floating FAULT [euclidean], or floating --list
 *
 * Language models wrote it without sight of the generated cases: first with 20 faults, and then with 15 more.
 *
 * It answers each JSON line of stdin with one JSON line. With the fault `none` it makes no mistake.
 * The search is A* over the reflex vertices and the touching points, and it tests visibility on demand.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "predicates.h"

#define FAULTS(X) \
    X(PLAIN_CROSSING, "plain-crossing-test") \
    X(PLAIN_REFLEX, "plain-reflex-test") \
    X(FUSED_WEDGE, "fused-wedge-test") \
    X(LINE_EQUATION, "touch-by-line-equation") \
    X(LONG_DOUBLE, "long-double-orientation") \
    X(ROUNDED_DIFFERENCES, "exact-products-of-rounded-differences") \
    X(SMALL_BOUND, "filter-bound-too-small") \
    X(SIGNED_BOUND, "filter-bound-from-signed-terms") \
    X(MERGE_BY_BITS, "vertices-merged-by-bits") \
    X(START_BY_BITS, "start-matched-by-bits") \
    X(SIGNBIT_DIRECTION, "direction-by-signbit") \
    X(LOCAL_ORIGIN, "rounded-local-origin") \
    X(ABSOLUTE_SUM, "length-summed-in-absolute-coordinates") \
    X(SIXTEEN_DIGITS, "coordinates-through-sixteen-digits") \
    X(MIDPOINT, "rounded-midpoint-probe") \
    X(BYTE_PARENT, "parent-index-in-a-byte") \
    X(CORNER_TABLE, "corner-table-of-768") \
    X(PATH_BUFFER, "path-buffer-of-400") \
    X(PLAIN_TANGENT, "plain-tangent-pruning") \
    X(PLAIN_START, "plain-start-on-edge-test") \
    X(FAST_TWO_SUM, "fast-two-sum-of-unordered-terms") \
    X(STATIC_BOUND, "static-filter-from-signed-maximum") \
    X(TRUSTED_INTEGERS, "integers-trusted-in-doubles") \
    X(FLOAT_PRODUCT, "side-product-in-a-float") \
    X(EQUAL_SLOPES, "site-on-segment-by-slopes") \
    X(RAY_ANGLES, "rays-ordered-by-atan2") \
    X(PROJECTION, "edge-interior-by-projection") \
    X(SHOELACE, "rings-turned-by-rounded-area") \
    X(INTERCEPT, "ends-checked-by-rounded-intercept") \
    X(CLOSE_ENDS, "close-ends-joined-directly") \
    X(START_CACHE, "start-view-cached-by-float-key") \
    X(GOAL_CLEANUP, "corner-removed-with-the-goal") \
    X(RELAX_EPSILON, "relaxation-with-absolute-epsilon") \
    X(TIE_BREAK, "estimate-inflated-to-break-ties") \
    X(RAY_TABLE, "ray-table-of-8")

#define AS_CONSTANT(constant, name) constant,
#define AS_NAME(constant, name) name,
enum { NONE, FAULTS(AS_CONSTANT) FAULT_COUNT };
static const char *const fault_names[] = {"none", FAULTS(AS_NAME)};

typedef struct { Point *at; int count; } Points;
typedef struct { Point from, to; } Edge;

/* A ray is a piece of boundary seen from a site. The domain lies to the left of an outgoing ray. */
typedef struct { Point toward; int outgoing; } Ray;

/* A site is a location with all the boundary that meets there. It has more than two rays where rings touch. */
typedef struct { Point at; Ray *rays; int ray_count; } Site;

static int fault, euclidean;
static Edge *edges;
static Site *sites;
static const Site **corners;
static int edge_count, site_count, corner_count;
static int last_blocker;
/* For each ordered pair of corners this holds 1 if visible, -1 if hidden, and 0 if not yet tested. */
static signed char *sight;
/* This state lasts from one query to the next, and is reset for each line of input. */
static double largest_coordinate;
static Point viewpoint;
static char *in_view, *removed;

static void fail(const char *message) {
    fprintf(stderr, "floating: %s\n", message);
    exit(2);
}

static void *resize(void *memory, size_t count, size_t size) {
    memory = realloc(memory, (count ? count : 1) * size);
    if (!memory) fail("out of memory");
    return memory;
}

static int same_bits(Point a, Point b) { return memcmp(&a, &b, sizeof a) == 0; }

static int plain_orientation(Point a, Point b, Point c) {
    return sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
}

/* Fast-Two-Sum recovers the rounding error only if its first term is the larger one, which nothing here ensures. */
static int fast_grow(double *parts, int length, double value) {
    int kept = 0;
    for (int i = 0; i < length; i++) {
        double sum = value + parts[i], error = parts[i] - (sum - value);
        if (error != 0) parts[kept++] = error;
        value = sum;
    }
    if (value != 0) parts[kept++] = value;
    return kept;
}

static int fast_sum_orientation(Point a, Point b, Point c) {
    if (same_point(a, b) || same_point(a, c) || same_point(b, c)) return 0;
    if ((a.x == b.x && a.x == c.x) || (a.y == b.y && a.y == c.y)) return 0;
    double factors[6][2] = {{a.x, b.y}, {-a.y, b.x}, {b.x, c.y}, {-b.y, c.x}, {c.x, a.y}, {-c.y, a.x}}, parts[12];
    int length = 0;
    for (int i = 0; i < 6; i++) {
        double product = factors[i][0] * factors[i][1];
        length = fast_grow(parts, length, fma(factors[i][0], factors[i][1], -product));
        length = fast_grow(parts, length, product);
    }
    return length ? sign(parts[length - 1]) : 0;
}

static int fits_int32(Point p) {
    return p.x == floor(p.x) && p.y == floor(p.y) && fabs(p.x) <= INT32_MAX && fabs(p.y) <= INT32_MAX;
}

/* This is the orientation test for general use. The faults in here affect all its callers. */
static int orientation(Point a, Point b, Point c) {
    double ux = b.x - a.x, uy = b.y - a.y, vx = c.x - a.x, vy = c.y - a.y;
    double left = ux * vy, right = uy * vx, bound;
    switch (fault) {
    case LONG_DOUBLE: {
        /* The wider format still rounds. The fault needs the 64-bit significand of x86 to match its witness. */
        long double x = a.x, y = a.y, area = (b.x - x) * (c.y - y) - (b.y - y) * (c.x - x);
        return (area > 0) - (area < 0);
    }
    case ROUNDED_DIFFERENCES:
        /* The products are compared exactly, but their factors have already been rounded. */
        return left != right ? sign(left - right) : sign(fma(ux, vy, -left) - fma(uy, vx, -right));
    case SMALL_BOUND:
        /* The bound allows for one rounding in each term, although there are three. */
        bound = ROUNDOFF * (fabs(left) + fabs(right));
        break;
    case SIGNED_BOUND:
        /* The bound is negative when both products are. */
        bound = FILTER_BOUND * (left + right);
        break;
    case FAST_TWO_SUM:
        bound = FILTER_BOUND * (fabs(left) + fabs(right));
        return fabs(left - right) > bound ? sign(left - right) : fast_sum_orientation(a, b, c);
    case STATIC_BOUND:
        /* The bound needs the largest magnitude, but the maximum was taken over signed coordinates. */
        bound = 8 * FILTER_BOUND * largest_coordinate * largest_coordinate;
        break;
    case TRUSTED_INTEGERS:
        /* The differences of 32-bit integers are exact in doubles, but their products are not. */
        if (fits_int32(a) && fits_int32(b) && fits_int32(c)) return sign(left - right);
        return filtered_orientation(a, b, c);
    default:
        return filtered_orientation(a, b, c);
    }
    return fabs(left - right) > bound ? sign(left - right) : exact_orientation(a, b, c);
}

static int crossing_orientation(Point a, Point b, Point c) {
    return fault == PLAIN_CROSSING ? plain_orientation(a, b, c) : orientation(a, b, c);
}

static int wedge_orientation(Point a, Point b, Point c) {
    if (fault != FUSED_WEDGE) return orientation(a, b, c);
    /* A compiler that contracts the determinant rounds only one of the two products. */
    if (same_point(b, c)) return 0;
    return sign(fma(b.x - a.x, c.y - a.y, -((b.y - a.y) * (c.x - a.x))));
}

static int tangent_orientation(Point a, Point b, Point c) {
    return fault == PLAIN_TANGENT ? plain_orientation(a, b, c) : orientation(a, b, c);
}

/* For a point on the line through a and b, this tells whether it lies strictly between them. */
static int between(Point a, Point b, Point p) { return in_box(a, b, p) && !same_point(p, a) && !same_point(p, b); }

static int vertex_on_line(Edge edge, Point p) {
    if (fault != LINE_EQUATION) return orientation(edge.from, edge.to, p) == 0;
    /* Both sides of the equation ax + by = c are rounded. */
    double a = edge.to.y - edge.from.y, b = edge.from.x - edge.to.x;
    return a * p.x + b * p.y == a * edge.from.x + b * edge.from.y;
}

static int start_on_line(Edge edge, Point p) {
    return (fault == PLAIN_START ? plain_orientation(p, edge.from, edge.to) : orientation(edge.from, edge.to, p)) == 0;
}

static int site_on_line(Point p, Point q, Point site) {
    if (fault != EQUAL_SLOPES) return orientation(p, q, site) == 0;
    /* The slopes are rounded, and the sign of a vertical one depends on the sign of a zero. */
    return (q.y - p.y) / (q.x - p.x) == (site.y - p.y) / (site.x - p.x);
}

/* For a point on the line of an edge, this tells whether it lies in the interior of the edge. */
static int within_edge(Edge edge, Point p) {
    if (fault != PROJECTION) return between(edge.from, edge.to, p);
    /* The parameter of a point very near the far end rounds to 1. */
    double dx = edge.to.x - edge.from.x, dy = edge.to.y - edge.from.y;
    double t = ((p.x - edge.from.x) * dx + (p.y - edge.from.y) * dy) / (dx * dx + dy * dy);
    return t > 0 && t < 1;
}

static void add_ray(Site *site, Point toward, int outgoing) {
    /* A full table silently drops the rays of any further ring. */
    if (fault == RAY_TABLE && site->ray_count == 8) return;
    site->rays = resize(site->rays, site->ray_count + 1, sizeof *site->rays);
    site->rays[site->ray_count++] = (Ray){toward, outgoing};
}

/* Each edge that has the site in its interior contributes two rays. */
static void add_passing_edges(Site *site, int (*on_line)(Edge, Point)) {
    for (int i = 0; i < edge_count; i++) {
        if (!within_edge(edges[i], site->at) || !on_line(edges[i], site->at)) continue;
        add_ray(site, edges[i].from, 0);
        add_ray(site, edges[i].to, 1);
    }
}

static Site *find_site(Point p, int by_bits) {
    for (int i = 0; i < site_count; i++)
        if (by_bits ? same_bits(sites[i].at, p) : same_point(sites[i].at, p)) return &sites[i];
    return NULL;
}

/* For a and b on one line through the origin, this tells whether they lie on the same side of the origin. */
static int same_direction(Point origin, Point a, Point b) {
    double ax = a.x - origin.x, ay = a.y - origin.y, bx = b.x - origin.x, by = b.y - origin.y;
    /* The difference -0.0 - 0.0 has its sign bit set. */
    if (fault == SIGNBIT_DIRECTION) return !signbit(ax) == !signbit(bx) && !signbit(ay) == !signbit(by);
    return sign(ax) == sign(bx) && sign(ay) == sign(by);
}

/* For two rays on one side of a line through the origin, this tells whether b is counter-clockwise from a. */
static int turns_left(Point origin, Point a, Point b) {
    if (fault != RAY_ANGLES) return wedge_orientation(origin, a, b) > 0;
    /* The two sides of a very thin wedge get the same angle. */
    double turn = atan2(b.y - origin.y, b.x - origin.x) - atan2(a.y - origin.y, a.x - origin.x);
    return remainder(turn, 2 * acos(-1)) > 0;
}

/* A direction stays in the domain if it follows a ray, or if the first ray clockwise from it is outgoing. */
static int can_leave(const Site *site, Point target) {
    const Ray *first = NULL;
    int first_side = 0;
    for (int i = 0; i < site->ray_count; i++) {
        const Ray *ray = &site->rays[i];
        int side = wedge_orientation(site->at, target, ray->toward);
        if (side == 0 && same_direction(site->at, target, ray->toward)) return 1;
        if (!first || side < first_side ||
            (side == first_side && turns_left(site->at, first->toward, ray->toward))) {
            first = ray;
            first_side = side;
        }
    }
    return !first || first->outgoing;
}

/* This tells whether c and d lie strictly on opposite sides of the line through a and b. */
static int straddles(Point a, Point b, Point c, Point d) {
    int sides = crossing_orientation(a, b, c) * crossing_orientation(a, b, d);
    if (fault != FLOAT_PRODUCT) return sides < 0;
    /* Both determinants have the right sign, but their product underflows in single precision. */
    double first = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    double second = (b.x - a.x) * (d.y - a.y) - (b.y - a.y) * (d.x - a.x);
    float product = (float)(sides * (first && second ? fabs(first * second) : 1));
    return product < 0;
}

/* This tells whether the segment pq and the edge cross in a point interior to both. */
static int crosses(Point p, Point q, Edge edge) {
    Point a = edge.from, b = edge.to;
    Point low = {p.x < q.x ? p.x : q.x, p.y < q.y ? p.y : q.y}, high = {p.x < q.x ? q.x : p.x, p.y < q.y ? q.y : p.y};
    if ((a.x < low.x && b.x < low.x) || (a.x > high.x && b.x > high.x)) return 0;
    if ((a.y < low.y && b.y < low.y) || (a.y > high.y && b.y > high.y)) return 0;
    return straddles(p, q, a, b) && straddles(a, b, p, q);
}

/* For an edge that spans the height of p, this tells whether it passes to the right of p. */
static int passes_right(Point a, Point b, Point p) {
    /* The rounded intercept can fall on the wrong side of a point that is just off the edge. */
    if (fault == INTERCEPT) return p.x < (b.x - a.x) * (p.y - a.y) / (b.y - a.y) + a.x;
    return (orientation(a, b, p) > 0) == (b.y > a.y);
}

static int in_domain(Point p) {
    int inside = 0;
    for (int i = 0; i < edge_count; i++) {
        Point a = edges[i].from, b = edges[i].to;
        if (in_box(a, b, p) && orientation(a, b, p) == 0) return 1;
        if ((a.y > p.y) != (b.y > p.y) && passes_right(a, b, p)) inside = !inside;
    }
    return inside;
}

/* A segment is in the domain if it crosses no edge and leaves every site on it in a free direction. */
static int visible(const Site *from, Point q) {
    Point p = from->at, first_stop = q;
    if (same_point(p, q)) return 1;
    if (fault != MIDPOINT && !can_leave(from, q)) return 0;
    /* The edge that blocked the last segment often blocks this one too, so the scan starts there. */
    for (int tested = 0, i = last_blocker; tested < edge_count; tested++, i = i + 1 < edge_count ? i + 1 : 0) {
        if (!crosses(p, q, edges[i])) continue;
        last_blocker = i;
        return 0;
    }
    for (int i = 0; i < site_count; i++) {
        if (!between(p, q, sites[i].at) || !site_on_line(p, q, sites[i].at)) continue;
        if (!can_leave(&sites[i], q)) return 0;
        if (between(p, first_stop, sites[i].at)) first_stop = sites[i].at;
    }
    /* The midpoint of a piece that runs along the boundary may be rounded to the wrong side. */
    if (fault == MIDPOINT) return in_domain((Point){(p.x + first_stop.x) / 2, (p.y + first_stop.y) / 2});
    return 1;
}

/* A shortest path bends only at reflex vertices and at points where rings touch. */
static int is_corner(const Site *site) {
    if (site->ray_count > 2) return 1;
    Point before = site->rays[0].toward, after = site->rays[1].toward;
    if (fault == PLAIN_REFLEX) return plain_orientation(site->at, after, before) < 0;
    return orientation(before, site->at, after) < 0;
}

/* A taut path meets a reflex vertex only along a line that has both neighbours on one side. */
static int is_tangent(Point from, const Site *corner) {
    if (corner->ray_count > 2) return 1;
    return tangent_orientation(from, corner->at, corner->rays[0].toward) *
           tangent_orientation(from, corner->at, corner->rays[1].toward) >= 0;
}

static int corners_linked(int from, int to) {
    signed char *known = &sight[(size_t)from * corner_count + to];
    const Site *a = corners[from], *b = corners[to];
    if (!*known) *known = is_tangent(a->at, b) && is_tangent(b->at, a) && visible(a, b->at) ? 1 : -1;
    return *known > 0;
}

static double length(Point a, Point b) {
    return euclidean ? hypot(a.x - b.x, a.y - b.y) : fabs(a.x - b.x) + fabs(a.y - b.y);
}

static double add_leg(double total, Point a, Point b) {
    if (fault != ABSOLUTE_SUM || euclidean) return total + length(a, b);
    /* Without parentheses the total is rounded at the magnitude of the coordinates. */
    return total + fmax(a.x, b.x) - fmin(a.x, b.x) + fmax(a.y, b.y) - fmin(a.y, b.y);
}

/* This measures the path that ends with the corner `last`. The first corner of a path is its own parent. */
static double measure_path(Point start, Point goal, const int *parent, int last) {
    /* A full buffer ends the walk early, so the rest of the path becomes one straight leg. */
    int capacity = fault == PATH_BUFFER ? 400 : corner_count;
    double total = 0;
    Point at = goal;
    for (int count = 0, i = last; count < capacity; count++, i = parent[i]) {
        total = add_leg(total, at, corners[i]->at);
        at = corners[i]->at;
        if (parent[i] == i) break;
    }
    return add_leg(total, at, start);
}

static int same_floats(Point a, Point b) { return (float)a.x == (float)b.x && (float)a.y == (float)b.y; }

/* This marks in `in_view` the corners at which a path from the start can make its first bend. */
static void look_around(const Site *start) {
    /* Two different starts can share a key, and then the second inherits the view of the first. */
    if (fault == START_CACHE && same_floats(start->at, viewpoint)) return;
    viewpoint = start->at;
    for (int i = 0; i < corner_count; i++)
        in_view[i] = is_tangent(start->at, corners[i]) && visible(start, corners[i]->at);
}

static double detour(const Site *start, Point goal) {
    double *cost = resize(NULL, corner_count, sizeof *cost), *rest = resize(NULL, corner_count, sizeof *rest);
    int *parent = resize(NULL, corner_count, sizeof *parent);
    char *settled = resize(NULL, corner_count, 1);
    double answer = INFINITY;
    look_around(start);
    for (int i = 0; i < corner_count; i++) {
        Point p = corners[i]->at;
        cost[i] = in_view[i] ? length(start->at, p) : INFINITY;
        rest[i] = length(p, goal);
        /* The factor favours corners near the goal, and makes the estimate too large. */
        if (fault == TIE_BREAK) rest[i] *= 1.0001;
        parent[i] = i;
        settled[i] = removed[i];
    }
    for (;;) {
        int best = -1;
        for (int i = 0; i < corner_count; i++)
            if (!settled[i] && cost[i] < INFINITY && (best < 0 || cost[i] + rest[i] < cost[best] + rest[best]))
                best = i;
        if (best < 0) break;
        /* The estimate is exact for a corner that sees the goal, so the first such corner is the best. */
        if (visible(corners[best], goal)) {
            answer = measure_path(start->at, goal, parent, best);
            break;
        }
        settled[best] = 1;
        for (int i = 0; i < corner_count; i++) {
            if (settled[i]) continue;
            double through = cost[best] + length(corners[best]->at, corners[i]->at);
            /* In a tiny domain every improvement is smaller than the epsilon. */
            if (fault == RELAX_EPSILON && through + 1e-12 >= cost[i]) continue;
            if (through >= cost[i] || !corners_linked(best, i)) continue;
            cost[i] = through;
            parent[i] = fault == BYTE_PARENT ? (uint8_t)best : best;
        }
    }
    /* Taking the goal out of the graph by its coordinates also takes out a corner at the same place. */
    if (fault == GOAL_CLEANUP)
        for (int i = 0; i < corner_count; i++) removed[i] |= same_point(corners[i]->at, goal);
    free(cost);
    free(rest);
    free(parent);
    free(settled);
    return answer;
}

static int is_close(double a, double b) { return fabs(a - b) <= 1e-9 * fmax(fabs(a), fabs(b)); }

static double distance(Point from, Point to) {
    if (fault == INTERCEPT && !(in_domain(from) && in_domain(to))) return INFINITY;
    /* An obstacle can lie between two ends that agree to nine digits. */
    if (fault == CLOSE_ENDS && is_close(from.x, to.x) && is_close(from.y, to.y)) return length(from, to);
    Site loose = {from, NULL, 0};
    const Site *start = find_site(from, fault == START_BY_BITS);
    if (!start) {
        add_passing_edges(&loose, start_on_line);
        start = &loose;
    }
    double answer = visible(start, to) ? add_leg(0, from, to) : detour(start, to);
    free(loose.rays);
    return answer;
}

static double through_text(double value) {
    char text[32];
    snprintf(text, sizeof text, "%.16g", value);
    return strtod(text, NULL);
}

/* This converts an input point to working coordinates. The correct program leaves it alone. */
static Point working_point(Point p, Point origin) {
    if (fault == LOCAL_ORIGIN) return (Point){p.x - origin.x, p.y - origin.y};
    if (fault == SIXTEEN_DIGITS) return (Point){through_text(p.x), through_text(p.y)};
    return p;
}

/* This reverses a ring whose area has the wrong sign. Far from the origin, rounding decides that sign. */
static void turn_ring(Points ring, int wanted) {
    double area = 0;
    for (int i = 0, j = ring.count - 1; i < ring.count; j = i++)
        area += ring.at[j].x * ring.at[i].y - ring.at[i].x * ring.at[j].y;
    if (sign(area) != -wanted) return;
    for (int i = 0, j = ring.count - 1; i < j; i++, j--) {
        Point kept = ring.at[i];
        ring.at[i] = ring.at[j];
        ring.at[j] = kept;
    }
}

static void add_ring(Points ring, Point origin) {
    edges = resize(edges, edge_count + ring.count, sizeof *edges);
    sites = resize(sites, site_count + ring.count, sizeof *sites);
    for (int i = 0; i < ring.count; i++) {
        Point before = working_point(ring.at[(i + ring.count - 1) % ring.count], origin);
        Point here = working_point(ring.at[i], origin), after = working_point(ring.at[(i + 1) % ring.count], origin);
        Site *site = find_site(here, fault == MERGE_BY_BITS);
        if (!site) {
            site = &sites[site_count++];
            *site = (Site){here, NULL, 0};
        }
        add_ray(site, before, 0);
        add_ray(site, after, 1);
        edges[edge_count++] = (Edge){here, after};
        largest_coordinate = fmax(largest_coordinate, fmax(here.x, here.y));
    }
}

static void find_corners(void) {
    /* A full table silently drops the remaining corners. */
    int capacity = fault == CORNER_TABLE ? 768 : site_count;
    corners = resize(corners, capacity, sizeof *corners);
    for (int i = 0; i < site_count; i++) {
        add_passing_edges(&sites[i], vertex_on_line);
        if (is_corner(&sites[i]) && corner_count < capacity) corners[corner_count++] = &sites[i];
    }
    size_t pairs = (size_t)corner_count * corner_count;
    sight = memset(resize(sight, pairs, 1), 0, pairs);
    removed = memset(resize(removed, corner_count, 1), 0, corner_count);
    in_view = resize(in_view, corner_count, 1);
    viewpoint = (Point){NAN, NAN};
}

/* This returns the opening bracket of the array stored under a quoted key. */
static char *find_array(char *line, const char *key) {
    char *text = strstr(line, key);
    if (!text || !(text = strchr(text, '['))) fail("a line needs the arrays outer, holes and queries");
    return text;
}

/* This reads all points of the array at the cursor, however nested, and moves the cursor past it. */
static Points read_points(char **cursor) {
    Points points = {NULL, 0};
    char *text = *cursor, *end;
    int depth = 0, have_x = 0;
    double x = 0;
    do {
        text += strspn(text, ", \t\r");
        if (*text == '[' || *text == ']') {
            depth += *text++ == '[' ? 1 : -1;
            continue;
        }
        double value = strtod(text, &end);
        if (end == text) fail("expected a number");
        text = end;
        if (have_x) {
            points.at = resize(points.at, points.count + 1, sizeof *points.at);
            points.at[points.count++] = (Point){x, value};
        }
        x = value;
        have_x = !have_x;
    } while (depth > 0);
    *cursor = text;
    return points;
}

static void answer_line(char *line) {
    char *text = find_array(line, "\"outer\"");
    Points outer = read_points(&text);
    if (outer.count < 3) fail("the outer ring needs three points");
    Point origin = outer.at[0];
    if (fault == SHOELACE) turn_ring(outer, 1);
    add_ring(outer, origin);
    free(outer.at);
    text = find_array(line, "\"holes\"") + 1;
    while (*(text += strspn(text, ", \t\r")) == '[') {
        Points hole = read_points(&text);
        if (fault == SHOELACE) turn_ring(hole, -1);
        add_ring(hole, origin);
        free(hole.at);
    }
    find_corners();

    text = find_array(line, "\"queries\"");
    Points ends = read_points(&text);
    printf("{\"distances\": [");
    for (int i = 0; i + 1 < ends.count; i += 2) {
        Point from = ends.at[i], to = ends.at[i + 1];
        double answer = distance(working_point(from, origin), working_point(to, origin));
        printf("%s{\"from\": [%.17g, %.17g], \"to\": [%.17g, %.17g], ", i ? ", " : "", from.x, from.y, to.x, to.y);
        if (isfinite(answer)) printf("\"distance\": %.17g}", answer);
        else printf("\"distance\": null}");
    }
    printf("]}\n");
    fflush(stdout);

    free(ends.at);
    for (int i = 0; i < site_count; i++) free(sites[i].rays);
    edge_count = site_count = corner_count = last_blocker = 0;
    largest_coordinate = 0;
}

/* This returns the next line in a buffer that the next call reuses, or NULL at the end of the input. */
static char *read_line(void) {
    static char *line;
    static size_t capacity;
    for (size_t used = 0;; used++) {
        int c = getchar();
        if (c == EOF && used == 0) return NULL;
        if (used == capacity) line = resize(line, capacity = 2 * capacity + 4096, 1);
        line[used] = c == EOF || c == '\n' ? '\0' : (char)c;
        if (!line[used]) return line;
    }
}

int main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], "--list") == 0) {
        for (int i = NONE + 1; i < FAULT_COUNT; i++) puts(fault_names[i]);
        return 0;
    }
    euclidean = argc == 3 && strcmp(argv[2], "euclidean") == 0;
    if (argc != 2 && !euclidean) fail("usage: floating FAULT [euclidean], or floating --list");
    while (fault < FAULT_COUNT && strcmp(argv[1], fault_names[fault]) != 0) fault++;
    if (fault == FAULT_COUNT) fail("unknown fault");
    for (char *line; (line = read_line());)
        if (line[strspn(line, " \t\r")]) answer_line(line);
    return 0;
}
