// examples/hash-table.pool, with malloc and free.

#include <stdio.h>
#include <stdlib.h>

struct Entry {
  int key, value;
  struct Entry *next;
};

struct Table {
  struct Entry **buckets;
  int bits, count;
};

static struct Entry **bucket_of(struct Table *table, int key) {
  return &table->buckets[(unsigned)key * 2654435761u >> (32 - table->bits)];
}

static void link(struct Table *table, struct Entry *entry) {
  struct Entry **bucket = bucket_of(table, entry->key);
  entry->next = *bucket;
  *bucket = entry;
}

static void grow(struct Table *table) {
  struct Entry **old = table->buckets;
  int bits = table->bits++;
  table->buckets = calloc(2 << bits, sizeof *old);
  for (int i = 0; i < 1 << bits; i++) {
    for (struct Entry *entry = old[i], *next; entry; entry = next) {
      next = entry->next;
      link(table, entry);
    }
  }
  free(old);
}

static void increment(struct Table *table, int key) {
  struct Entry *entry = *bucket_of(table, key);
  while (entry && entry->key != key) entry = entry->next;
  if (!entry) {
    if (table->count == 1 << table->bits) grow(table);
    entry = malloc(sizeof *entry);
    entry->key = key;
    entry->value = 0;
    link(table, entry);
    table->count++;
  }
  entry->value++;
}

static void remove_key(struct Table *table, int key) {
  struct Entry **place = bucket_of(table, key);
  while (*place && (*place)->key != key) place = &(*place)->next;
  struct Entry *entry = *place;
  if (!entry) return;
  *place = entry->next;
  free(entry);
  table->count--;
}

static int checksum(struct Table *table) {
  unsigned sum = 0;
  for (int i = 0; i < 1 << table->bits; i++) {
    for (struct Entry *entry = table->buckets[i]; entry; entry = entry->next) {
      sum += (unsigned)entry->key * entry->value;
    }
  }
  return sum;
}

static int random_below(int limit) {
  static unsigned seed = 1;
  seed = seed * 1664525u + 1013904223u;
  return (int)(seed >> 8) % limit;
}

int main(void) {
  int steps;
  if (scanf("%d", &steps) != 1) return 1;
  struct Table table = {calloc(8, sizeof(struct Entry *)), 3, 0};

  for (int i = 0; i < steps; i++) {
    int key = random_below(steps / 64 + 99);
    if (random_below(400) < 100) remove_key(&table, key);
    else increment(&table, key);
  }

  printf("%d\n%d\n%d\n", table.count, 1 << table.bits, checksum(&table));
  return 0;
}
