/* L1 geodesic distances and the diameter in doubles, written as one would write them first: a visibility graph,
 * an epsilon, and Floyd-Warshall. No fault is planted in it. Let exactl1 take it apart:
 *
 *     cc -O2 -o visibility docs/examples/visibility.c -lm
 *     exactl1 stress --command ./visibility --persistent
 *
 * It answers each line of its input with one line, so it also works without --persistent.
 *
 * Given the name of a corpus, it tests itself instead, with no Python, and exits with 1 if a value is wrong:
 *
 *     exactl1 corpus --family spiral -o corpus.jsonl
 *     ./visibility corpus.jsonl
 */
#define _POSIX_C_SOURCE 200809L
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EPSILON 1e-9

typedef struct { double x, y; } Point;

static Point *points;       /* the vertices, and then the ends of the queries */
static int *next;           /* the vertex that follows on the same ring */
static int count, vertices;
static double diameter, *distances;  /* the answer, with a distance for each query */

/* Move the cursor past the next occurrence of a text. */
static void skip_past(char **at, const char *text) {
    if (!(*at = strstr(*at, text))) {
        fprintf(stderr, "a line lacks %s\n", text);
        exit(2);
    }
    *at += strlen(text);
}

/* Read the nested list after a key. Each innermost list is a point, and each list of points is closed to a ring. */
static void read_points(char *line, const char *key) {
    skip_past(&line, key);
    char *at = strchr(line, '[');
    int depth = 0, first = count;
    do {
        if (at[0] == '[' && at[1] != '[' && at[1] != ']') {
            points[count].x = strtod(at + 1, &at);
            points[count].y = strtod(at + 1, &at);
            next[count] = count + 1;
            count++;
        } else if (*at == '[') {
            depth++;
        } else if (*at == ']') {
            depth--;
            if (count > first) next[count - 1] = first;
            first = count;
        }
        at++;
    } while (depth > 0);
}

static int side(Point a, Point b, Point p) {
    double turn = (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
    return (turn > EPSILON) - (turn < -EPSILON);
}

static double l1(Point a, Point b) { return fabs(a.x - b.x) + fabs(a.y - b.y); }

/* On the boundary, or left of an odd number of edges. */
static int inside(Point p) {
    int odd = 0;
    for (int k = 0; k < vertices; k++) {
        Point a = points[k], b = points[next[k]];
        if (side(a, b, p) == 0 && l1(a, p) + l1(p, b) <= l1(a, b) + EPSILON) return 1;
        if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (b.x - a.x) * (p.y - a.y) / (b.y - a.y)) odd = !odd;
    }
    return odd;
}

/* The segment crosses no edge, and its middle is inside. */
static int sees(Point p, Point q) {
    for (int k = 0; k < vertices; k++) {
        Point a = points[k], b = points[next[k]];
        if (side(p, q, a) * side(p, q, b) < 0 && side(a, b, p) * side(a, b, q) < 0) return 0;
    }
    return inside((Point){(p.x + q.x) / 2, (p.y + q.y) / 2});
}

static void solve(void) {
    double (*distance)[count] = malloc(sizeof(double[count][count]));
    for (int i = 0; i < count; i++)
        for (int j = 0; j <= i; j++)
            distance[i][j] = distance[j][i] = sees(points[i], points[j]) ? l1(points[i], points[j]) : INFINITY;
    for (int k = 0; k < vertices; k++)
        for (int i = 0; i < count; i++)
            for (int j = 0; j < count; j++)
                distance[i][j] = fmin(distance[i][j], distance[i][k] + distance[k][j]);

    diameter = 0;  /* surely the two farthest points are vertices */
    for (int i = 0; i < vertices; i++)
        for (int j = 0; j < i; j++) diameter = fmax(diameter, distance[i][j]);
    for (int k = vertices; k < count; k += 2) distances[(k - vertices) / 2] = distance[k][k + 1];
    free(distance);
}

static void print_number(double value) {
    if (isfinite(value)) printf("%.17g", value);
    else printf("null");
}

static void print_answer(void) {
    printf("{\"diameter\": ");
    print_number(diameter);
    printf(", \"distances\": [");
    for (int k = vertices; k < count; k += 2) {
        Point p = points[k], q = points[k + 1];
        printf("%s{\"from\": [%.17g, %.17g], \"to\": [%.17g, %.17g], \"distance\": ", k > vertices ? ", " : "",
               p.x, p.y, q.x, q.y);
        print_number(distances[(k - vertices) / 2]);
        printf("}");
    }
    printf("]}\n");
    fflush(stdout);
}

static double number_after(char **at, const char *text) {
    skip_past(at, text);
    return strtod(*at, at);
}

static int is_wrong(int line_number, const char *name, double value, double nearest, double allowed) {
    if (fabs(value - nearest) <= allowed) return 0;  /* written in this way, the test fails for NaN */
    printf("line %d: the %s is %.17g, but should be %.17g\n", line_number, name, value, nearest);
    return 1;
}

/* Compare the answer with the members "nearest" and "allowed" of a corpus line. */
static int wrong_values(int line_number, char *line) {
    char *nearest = line, *allowed = line;
    skip_past(&nearest, "\"nearest\":");
    skip_past(&allowed, "\"allowed\":");
    int wrong = is_wrong(line_number, "diameter", diameter, number_after(&nearest, "\"diameter\":"),
                         number_after(&allowed, "\"diameter\":"));
    for (int k = 0; vertices + 2 * k < count; k++)
        wrong += is_wrong(line_number, "distance", distances[k], number_after(&nearest, "\"distance\":"),
                          number_after(&allowed, k ? "," : "\"distances\": ["));
    return wrong;
}

int main(int argc, char **argv) {
    int has_corpus = argc > 1, lines = 0, wrong = 0;
    FILE *input = has_corpus ? fopen(argv[1], "r") : stdin;
    if (!input) {
        perror(argv[1]);
        return 2;
    }
    char *line = NULL;
    size_t size = 0;
    while (getline(&line, &size, input) > 0) {
        points = malloc(size * sizeof *points);  /* a point takes more than one character */
        next = malloc(size * sizeof *next);
        distances = malloc(size * sizeof *distances);
        count = 0;
        read_points(line, "\"outer\"");
        read_points(line, "\"holes\"");
        vertices = count;
        read_points(line, "\"queries\"");
        solve();
        lines++;
        if (has_corpus) wrong += wrong_values(lines, line);
        else print_answer();
        free(points);
        free(next);
        free(distances);
    }
    free(line);
    if (has_corpus) printf("%d wrong values in %d lines\n", wrong, lines);
    return has_corpus && (wrong || !lines);
}
