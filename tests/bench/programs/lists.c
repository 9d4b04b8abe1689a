// Linked lists in two phases: merge sort of a singly linked list, which is then freed, and an LRU cache on an
// intrusive doubly linked list.
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t random32(void) {
    static uint64_t x = 0x9e3779b97f4a7c15u;
    x ^= x << 13;
    x ^= x >> 7;
    x ^= x << 17;
    return x >> 32;
}

struct order {
    struct order *next;
    uint32_t time;
    int quantity;
    double price;
    char symbol[8];
};

static struct order *merge(struct order *a, struct order *b) {
    struct order *head = NULL, **tail = &head;
    while (a && b) {
        struct order **least = b->time < a->time ? &b : &a;
        *tail = *least;
        tail = &(*least)->next;
        *least = *tail;
    }
    *tail = a ? a : b;
    return head;
}

static struct order *sort(struct order *list) {
    if (!list || !list->next) return list;
    struct order *slow = list;
    for (struct order *fast = list->next; fast && fast->next; fast = fast->next->next) slow = slow->next;
    struct order *second = slow->next;
    slow->next = NULL;
    return merge(sort(list), sort(second));
}

static void sort_orders(int count) {
    struct order *list = NULL;
    for (int i = 0; i < count; i++) {
        struct order *o = calloc(1, sizeof *o);
        if (!o) exit(1);
        // Orders arrive roughly in time, but some are late.
        o->time = i + random32() % 5000;
        o->quantity = 1 + random32() % 100;
        o->price = (random32() % 4000) / 4.0;
        for (int k = 0; k < 3; k++) o->symbol[k] = 'A' + random32() % 26;
        o->next = list;
        list = o;
    }
    list = sort(list);

    double turnover = 0;
    uint32_t checksum = 0;
    while (list) {
        struct order *o = list;
        list = o->next;
        turnover += o->quantity * o->price;
        checksum = checksum * 33 + o->time + o->symbol[1];
        free(o);
    }
    printf("turnover %.2f, checksum %08x\n", turnover, (unsigned)checksum);
}

struct link {
    struct link *prev, *next;
};

#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))

struct page {
    uint32_t number;
    struct page *chain;
    struct link recent;
    uint32_t words[12];
};

struct cache {
    struct link recent;
    struct page **buckets;
    int size, capacity, misses;
};

static void link_remove(struct link *l) {
    l->prev->next = l->next;
    l->next->prev = l->prev;
}

static void link_after(struct link *head, struct link *l) {
    l->prev = head;
    l->next = head->next;
    head->next->prev = l;
    head->next = l;
}

static void evict(struct cache *c) {
    struct page *oldest = container_of(c->recent.prev, struct page, recent);
    struct page **p = &c->buckets[oldest->number % c->capacity];
    while (*p != oldest) p = &(*p)->chain;
    *p = oldest->chain;
    link_remove(&oldest->recent);
    free(oldest);
    c->size--;
}

static struct page *fetch(struct cache *c, uint32_t number) {
    struct page **bucket = &c->buckets[number % c->capacity], *page = *bucket;
    while (page && page->number != number) page = page->chain;
    if (page) {
        link_remove(&page->recent);
    } else {
        if (c->size == c->capacity) evict(c);
        if (!(page = malloc(sizeof *page))) exit(1);
        page->number = number;
        for (int i = 0; i < 12; i++) page->words[i] = number + i;
        page->chain = *bucket;
        *bucket = page;
        c->size++;
        c->misses++;
    }
    link_after(&c->recent, &page->recent);
    return page;
}

static void use_cache(int capacity, int requests) {
    struct cache c = {.recent = {&c.recent, &c.recent}, .capacity = capacity};
    if (!(c.buckets = calloc(capacity, sizeof *c.buckets))) exit(1);
    uint32_t sum = 0;
    for (int i = 0; i < requests; i++) {
        uint32_t range = i % 5 ? capacity / 100 : capacity * 8;
        sum += fetch(&c, random32() % range)->words[i % 12]++;
    }
    printf("%d misses in %d requests, sum %u\n", c.misses, requests, (unsigned)sum);
    while (c.size) evict(&c);
    free(c.buckets);
}

int main(int argc, char **argv) {
    int scale = argc > 1 ? atoi(argv[1]) : 100;
    sort_orders(8000 * scale);
    use_cache(4000 * scale, 30000 * scale);
    return 0;
}
