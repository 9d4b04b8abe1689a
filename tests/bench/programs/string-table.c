// A chained hash table with heap-allocated string keys: growth by rehashing, look-ups, and removal.
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct entry {
    struct entry *next;
    char *key;
    uint32_t hash;
    int count;
};

struct table {
    struct entry **buckets;
    size_t capacity, size;
};

static void *xcalloc(size_t count, size_t size) {
    void *p = calloc(count, size);
    if (!p) {
        fputs("out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return p;
}

static uint32_t hash_string(const char *s) {
    uint32_t h = 2166136261u;
    while (*s) h = (h ^ (unsigned char)*s++) * 16777619u;
    return h;
}

static void table_init(struct table *t) {
    t->capacity = 16;
    t->size = 0;
    t->buckets = xcalloc(t->capacity, sizeof *t->buckets);
}

static void table_grow(struct table *t) {
    size_t capacity = t->capacity * 2;
    struct entry **buckets = xcalloc(capacity, sizeof *buckets);
    for (size_t i = 0; i < t->capacity; i++) {
        struct entry *e = t->buckets[i];
        while (e) {
            struct entry *next = e->next;
            e->next = buckets[e->hash % capacity];
            buckets[e->hash % capacity] = e;
            e = next;
        }
    }
    free(t->buckets);
    t->buckets = buckets;
    t->capacity = capacity;
}

// The link that points to the key's entry, or the null link at the end of its chain.
static struct entry **table_link(const struct table *t, const char *key, uint32_t hash) {
    struct entry **link = &t->buckets[hash % t->capacity];
    while (*link && ((*link)->hash != hash || strcmp((*link)->key, key) != 0)) link = &(*link)->next;
    return link;
}

static void table_add(struct table *t, const char *key) {
    uint32_t hash = hash_string(key);
    struct entry **link = table_link(t, key, hash);
    if (*link) {
        (*link)->count++;
        return;
    }
    struct entry *e = xcalloc(1, sizeof *e);
    e->key = strdup(key);
    e->hash = hash;
    e->count = 1;
    *link = e;
    if (++t->size > t->capacity) table_grow(t);
}

static int table_get(const struct table *t, const char *key) {
    const struct entry *e = *table_link(t, key, hash_string(key));
    return e ? e->count : 0;
}

static bool table_remove(struct table *t, const char *key) {
    struct entry **link = table_link(t, key, hash_string(key)), *e = *link;
    if (!e) return false;
    *link = e->next;
    free(e->key);
    free(e);
    t->size--;
    return true;
}

static void table_free(struct table *t) {
    for (size_t i = 0; i < t->capacity; i++) {
        for (struct entry *e = t->buckets[i], *next; e; e = next) {
            next = e->next;
            free(e->key);
            free(e);
        }
    }
    free(t->buckets);
}

// A path-like name that is different for each number.
static const char *name_of(unsigned number, char *buffer) {
    static const char *const prefixes[] = {"usr/", "home/projects/", "var/log/", "", "srv/www/static/images/"};
    strcpy(buffer, prefixes[number % 5]);
    char *p = buffer + strlen(buffer);
    do {
        *p++ = 'a' + number % 26;
        number /= 26;
    } while (number);
    *p = '\0';
    return buffer;
}

static unsigned random_below(unsigned limit) {
    static uint64_t state = 88172645463325252u;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (unsigned)(state >> 33) % limit;
}

int main(int argc, char **argv) {
    unsigned n = 6000 * (argc > 1 ? atoi(argv[1]) : 100);
    char buffer[48];
    struct table table;
    table_init(&table);

    for (unsigned i = 0; i < n; i++) table_add(&table, name_of(random_below(2 * n), buffer));
    printf("%zu keys in %zu buckets\n", table.size, table.capacity);

    unsigned long hits = 0, removed = 0;
    for (unsigned i = 0; i < n; i++) hits += table_get(&table, name_of(random_below(i % 4 ? n / 100 : 2 * n), buffer));
    for (unsigned i = 0; i < n / 4; i++) {
        removed += table_remove(&table, name_of(random_below(2 * n), buffer));
        table_add(&table, name_of(random_below(4 * n), buffer));
    }
    printf("%lu hits, %lu removed, %zu left\n", hits, removed, table.size);
    table_free(&table);
    return 0;
}
