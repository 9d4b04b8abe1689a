// Two indexes in phases: a quadtree of points with box queries, which is then freed, and a trie of place names.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define LEAF_POINTS 4
#define LETTERS 16

typedef struct { float x, y; } Point;
typedef struct { Point centre; float half; } Box;

typedef struct Quad {
    Box box;
    int count;
    Point points[LEAF_POINTS];
    struct Quad *children[4];
} Quad;

typedef struct Trie {
    struct Trie *next[LETTERS];
    int words;
} Trie;

static unsigned long long state = 42;

static unsigned random_bits(int bits) {
    state = state * 2862933555777941757ULL + 3037000493ULL;
    return (unsigned)(state >> (64 - bits));
}

static Point random_point(void) {
    Point p;
    p.x = random_bits(20) / 1024.0f;
    p.y = random_bits(20) / 1024.0f;
    return p;
}

static bool contains(Box box, Point p) {
    return p.x >= box.centre.x - box.half && p.x < box.centre.x + box.half &&
           p.y >= box.centre.y - box.half && p.y < box.centre.y + box.half;
}

static bool overlaps(const Box *a, const Box *b) {
    float reach = a->half + b->half, dx = a->centre.x - b->centre.x, dy = a->centre.y - b->centre.y;
    return dx <= reach && -dx <= reach && dy <= reach && -dy <= reach;
}

static Quad *quad_new(Box box) {
    Quad *q = (Quad *)calloc(1, sizeof(Quad));
    if (q == NULL) exit(1);
    q->box = box;
    return q;
}

static void quad_insert(Quad *q, Point p) {
    while (q->count == LEAF_POINTS) {
        int east = p.x >= q->box.centre.x, north = p.y >= q->box.centre.y;
        Quad **child = &q->children[2 * north + east];
        if (*child == NULL) {
            Box box = q->box;
            box.half /= 2;
            box.centre.x += east ? box.half : -box.half;
            box.centre.y += north ? box.half : -box.half;
            *child = quad_new(box);
        }
        q = *child;
    }
    q->points[q->count++] = p;
}

static int quad_count(const Quad *q, const Box *range) {
    if (q == NULL || !overlaps(&q->box, range)) return 0;
    int found = 0;
    for (int i = 0; i < q->count; i++) found += contains(*range, q->points[i]);
    for (int i = 0; i < 4; i++) found += quad_count(q->children[i], range);
    return found;
}

static int quad_free(Quad *q) {
    int nodes = 1;
    for (int i = 0; i < 4; i++)
        if (q->children[i]) nodes += quad_free(q->children[i]);
    free(q);
    return nodes;
}

static void index_points(int count) {
    Quad *root = quad_new((Box){{512, 512}, 512});
    for (int i = 0; i < count; i++) quad_insert(root, random_point());
    long found = 0;
    for (int i = 0; i < count / 20; i++) {
        Box range = {random_point(), 2.0f};
        found += quad_count(root, &range);
    }
    printf("%ld points found, %d quads\n", found, quad_free(root));
}

// Early letters are commoner than late ones, so names share prefixes.
static void random_name(char name[static 12]) {
    int length = 3 + random_bits(2) + random_bits(2);
    for (int i = 0; i < length; i++) {
        unsigned bits = random_bits(12);
        name[i] = (char)('a' + (bits & bits >> 4 & bits >> 8 & 15));
    }
    name[length] = 0;
}

static void trie_add(Trie **link, const char *word) {
    for (;; word++) {
        if (*link == NULL && (*link = (Trie *)calloc(1, sizeof(Trie))) == NULL) exit(1);
        if (*word == 0) break;
        link = &(*link)->next[*word - 'a'];
    }
    (*link)->words++;
}

static int longest_match(const Trie *t, const char *text) {
    int best = 0;
    for (int i = 0; text[i] && (t = t->next[text[i] - 'a']) != NULL; i++)
        if (t->words) best = i + 1;
    return best;
}

static int trie_free(Trie *t) {
    if (t == NULL) return 0;
    int nodes = 1;
    for (int i = 0; i < LETTERS; i++) nodes += trie_free(t->next[i]);
    free(t);
    return nodes;
}

static void index_names(int count) {
    Trie *root = NULL;
    char name[12];
    long matched = 0;
    for (int i = 0; i < count; i++) {
        random_name(name);
        trie_add(&root, name);
    }
    for (int i = 0; i < count; i++) {
        random_name(name);
        matched += longest_match(root, name);
    }
    printf("%ld letters matched, %d trie nodes\n", matched, trie_free(root));
}

int main(int argc, char **argv) {
    int scale = argc > 1 ? atoi(argv[1]) : 100;
    index_points(8000 * scale);
    index_names(8000 * scale);
    return 0;
}
