// Integer arrays in phases: a sieve of primes, then quicksort, radix sort and binary search, then the library's qsort
// on records.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t mix(uint32_t x) {
    x = (x ^ x >> 16) * 0x45d9f3bu;
    x = (x ^ x >> 16) * 0x45d9f3bu;
    return x ^ x >> 16;
}

static void *allocate(size_t bytes) {
    void *memory = malloc(bytes);
    if (memory == NULL) abort();
    return memory;
}

static int count_primes(size_t limit) {
    char *prime = allocate(limit + 1);
    memset(prime, 1, limit + 1);
    for (size_t i = 2; i * i <= limit; i++)
        if (prime[i])
            for (size_t j = i * i; j <= limit; j += i) prime[j] = 0;
    int count = 0;
    for (size_t i = 2; i <= limit; i++) count += prime[i];
    free(prime);
    return count;
}

static void swap(uint32_t *a, uint32_t *b) {
    uint32_t t = *a;
    *a = *b;
    *b = t;
}

static void insertion_sort(uint32_t *a, int n) {
    for (int i = 1; i < n; i++) {
        uint32_t x = a[i];
        int j = i;
        for (; j > 0 && a[j - 1] > x; j--) a[j] = a[j - 1];
        a[j] = x;
    }
}

static void quicksort(uint32_t *a, int n) {
    while (n > 16) {
        if (a[n / 2] < a[0]) swap(&a[n / 2], &a[0]);
        if (a[n - 1] < a[0]) swap(&a[n - 1], &a[0]);
        if (a[n - 1] < a[n / 2]) swap(&a[n - 1], &a[n / 2]);
        uint32_t pivot = a[n / 2];
        int i = 0, j = n - 1;
        for (;;) {
            while (a[++i] < pivot) {}
            while (a[--j] > pivot) {}
            if (i >= j) break;
            swap(a + i, a + j);
        }
        quicksort(a, i);
        a += i;
        n -= i;
    }
    insertion_sort(a, n);
}

static void radix_sort(uint32_t *a, size_t n) {
    uint32_t *buffer = allocate(n * sizeof *buffer), *from = a, *to = buffer;
    for (int shift = 0; shift < 32; shift += 8) {
        size_t start[257] = {0};
        for (size_t i = 0; i < n; i++) start[(from[i] >> shift & 0xff) + 1]++;
        for (int digit = 0; digit < 256; digit++) start[digit + 1] += start[digit];
        for (size_t i = 0; i < n; i++) to[start[from[i] >> shift & 0xff]++] = from[i];
        uint32_t *t = from;
        from = to;
        to = t;
    }
    free(buffer);
}

static size_t lower_bound(const uint32_t *a, size_t n, uint32_t key) {
    size_t low = 0, high = n;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (a[middle] < key) low = middle + 1;
        else high = middle;
    }
    return low;
}

static void sort_numbers(int n) {
    uint32_t *a = allocate(n * sizeof *a), *b = allocate(n * sizeof *b), ranks = 0;
    for (int i = 0; i < n; i++) a[i] = b[i] = mix(i);
    quicksort(a, n);
    radix_sort(b, n);
    for (int i = 0; i < n / 4; i++) ranks += lower_bound(a, n, mix(~i));
    printf("the sorts %s, median %u, ranks %u\n", memcmp(a, b, n * sizeof *a) ? "differ" : "agree", a[n / 2], ranks);
    free(a);
    free(b);
}

struct runner {
    int id;
    short age;
    float time;
};

static int by_age_and_time(const void *left, const void *right) {
    const struct runner *a = left, *b = right;
    if (a->age != b->age) return a->age - b->age;
    if (a->time != b->time) return a->time < b->time ? -1 : 1;
    return a->id - b->id;
}

static void sort_runners(int n) {
    struct runner *runners = allocate(n * sizeof *runners);
    for (int i = 0; i < n; i++) runners[i] = (struct runner){i, 18 + mix(i) % 60, 120 + mix(i + n) % 20000 / 100.0f};
    qsort(runners, n, sizeof *runners, by_age_and_time);
    uint32_t checksum = 0;
    for (int i = 0; i < n; i++) checksum = checksum * 31 + runners[i].id;
    printf("runner %d is first, checksum %u\n", runners[0].id, checksum);
    free(runners);
}

int main(int argc, char **argv) {
    int scale = argc > 1 ? atoi(argv[1]) : 100;
    printf("%d primes\n", count_primes(240000 * (size_t)scale));
    sort_numbers(20000 * scale);
    sort_runners(1500 * scale);
    return 0;
}
