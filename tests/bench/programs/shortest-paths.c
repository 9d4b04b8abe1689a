// A road network as linked adjacency lists: Dijkstra's algorithm with an indexed binary heap, and breadth-first search.
#include <assert.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Vertex Vertex;
typedef struct Edge Edge;

struct Edge {
    Vertex *to;
    Edge *next;
    int length;
};

struct Vertex {
    Edge *edges;
    Vertex *previous;
    int distance;
    int slot; // Its place in the heap, or -1.
};

typedef struct {
    Vertex *vertices;
    int count;
} Graph;

typedef struct {
    Vertex **items;
    int size, capacity;
} Heap;

static unsigned random_state = 12345;

static int random_below(int limit) {
    random_state = random_state * 1664525u + 1013904223u;
    return (int)(random_state >> 8) % limit;
}

static void add_edge(Vertex *from, Vertex *to, int length) {
    Edge *edge = malloc(sizeof(Edge));
    assert(edge != NULL);
    edge->to = to;
    edge->length = length;
    edge->next = from->edges;
    from->edges = edge;
}

static void add_road(Graph *g, int a, int b, int length) {
    add_edge(&g->vertices[a], &g->vertices[b], length);
    add_edge(&g->vertices[b], &g->vertices[a], length);
}

// A grid of streets, with a few long motorways.
static Graph make_graph(int width, int height) {
    Graph g = {calloc(width * height, sizeof(Vertex)), width * height};
    assert(g.vertices != NULL);
    for (int i = 0; i < g.count; i++) {
        if (i % width + 1 < width) add_road(&g, i, i + 1, 1 + random_below(100));
        if (i + width < g.count) add_road(&g, i, i + width, 1 + random_below(100));
        if (i % 20000 == 0) add_road(&g, i, random_below(g.count), 2000);
    }
    return g;
}

static void place(Heap *h, int slot, Vertex *v) {
    h->items[slot] = v;
    v->slot = slot;
}

static void push_or_raise(Heap *h, Vertex *v) {
    int i = v->slot;
    if (i < 0) {
        if (h->size == h->capacity) {
            h->capacity = h->capacity ? 2 * h->capacity : 8;
            h->items = realloc(h->items, h->capacity * sizeof(Vertex *));
            assert(h->items != NULL);
        }
        i = h->size++;
    }
    for (; i > 0 && h->items[(i - 1) / 2]->distance > v->distance; i = (i - 1) / 2) place(h, i, h->items[(i - 1) / 2]);
    place(h, i, v);
}

static Vertex *pop(Heap *h) {
    Vertex *top = h->items[0], *last = h->items[--h->size];
    int i = 0;
    for (int child; (child = 2 * i + 1) < h->size; i = child) {
        if (child + 1 < h->size && h->items[child + 1]->distance < h->items[child]->distance) child++;
        if (last->distance <= h->items[child]->distance) break;
        place(h, i, h->items[child]);
    }
    place(h, i, last);
    top->slot = -1;
    return top;
}

static void reset(Graph *g) {
    for (Vertex *v = g->vertices; v < g->vertices + g->count; v++) {
        v->distance = INT_MAX;
        v->previous = NULL;
        v->slot = -1;
    }
}

// Returns the vertex farthest from the source.
static Vertex *dijkstra(Graph *g, Vertex *source) {
    Heap heap = {0};
    Vertex *v = source;
    reset(g);
    source->distance = 0;
    push_or_raise(&heap, source);
    while (heap.size > 0) {
        v = pop(&heap);
        for (Edge *e = v->edges; e != NULL; e = e->next) {
            if (v->distance + e->length < e->to->distance) {
                e->to->distance = v->distance + e->length;
                e->to->previous = v;
                push_or_raise(&heap, e->to);
            }
        }
    }
    free(heap.items);
    return v;
}

static int most_hops(Graph *g, Vertex *source) {
    Vertex **queue = malloc(g->count * sizeof *queue), **head = queue, **tail = queue;
    assert(queue != NULL);
    reset(g);
    source->distance = 0;
    *tail++ = source;
    while (head != tail) {
        Vertex *v = *head++;
        for (Edge *e = v->edges; e != NULL; e = e->next) {
            if (e->to->distance != INT_MAX) continue;
            e->to->distance = v->distance + 1;
            *tail++ = e->to;
        }
    }
    int hops = tail[-1]->distance;
    free(queue);
    return hops;
}

int main(int argc, char *argv[]) {
    int scale = argc > 1 ? atoi(argv[1]) : 100;
    Graph g = make_graph(600, 7 * scale);
    for (int trip = 0; trip < 4; trip++) {
        Vertex *source = &g.vertices[random_below(g.count)];
        Vertex *farthest = dijkstra(&g, source);
        int steps = 0;
        for (const Vertex *v = farthest; v != source; v = v->previous) steps++;
        printf("%td to %td: %d in %d steps", source - g.vertices, farthest - g.vertices, farthest->distance, steps);
        printf(", nothing beyond %d hops\n", most_hops(&g, source));
    }
    for (int i = 0; i < g.count; i++) {
        while (g.vertices[i].edges) {
            Edge *e = g.vertices[i].edges;
            g.vertices[i].edges = e->next;
            free(e);
        }
    }
    free(g.vertices);
    return 0;
}
