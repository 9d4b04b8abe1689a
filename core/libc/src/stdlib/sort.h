// A stable sort. It merge-sorts the items' offsets and then swaps each item into its place, so no item
// ever leaves the array, and no answer of the comparator can lead outside it.
//
// The including file defines ORDER_PARAMETERS and ORDER, which declare and pass on the comparator, and
// COMPARE(a, b), which calls it.
#ifndef _LIBC_STDLIB_SORT_H
#define _LIBC_STDLIB_SORT_H

#include <poolc/builtins.h>
#include <poolc/common.h>

#define AT(offset) __poolc_advance(base, offset)
#define IS_AFTER(a, b) (COMPARE(AT(a), AT(b)) > 0)

static void insertion_sort(void *base, size_t count, size_t size, ORDER_PARAMETERS) {
  for (size_t next = size; next < count * size; next += size) {
    for (size_t at = next; at && IS_AFTER(at - size, at); at -= size) __poolc_swap(AT(at - size), AT(at), size);
  }
}

// For when there is no memory for the offsets. It is not stable.
static void heap_sort(void *base, size_t count, size_t size, ORDER_PARAMETERS) {
  for (size_t unbuilt = count / 2; count > 1;) {
    if (unbuilt) unbuilt--;
    else __poolc_swap(base, AT(--count * size), size);
    for (size_t parent = unbuilt, child; parent < count / 2; parent = child) {
      child = 2 * parent + 1;
      if (child + 1 < count && IS_AFTER((child + 1) * size, child * size)) child++;
      if (!IS_AFTER(child * size, parent * size)) break;
      __poolc_swap(AT(parent * size), AT(child * size), size);
    }
  }
}

// Merges the sorted runs from[left..middle) and from[middle..end) into to[left..end).
static void merge(void *base, const size_t *from, size_t *to, size_t left, size_t middle, size_t end, ORDER_PARAMETERS) {
  size_t out = left, right = middle;
  while (left < middle && right < end) {
    size_t a = from[left], b = from[right];
    // Arithmetic in place of a branch, which random items would mispredict.
    size_t takes_right = IS_AFTER(a, b);
    to[out++] = a ^ ((a ^ b) & -takes_right);
    right += takes_right;
    left += 1 - takes_right;
  }
  while (left < middle) to[out++] = from[left++];
  while (right < end) to[out++] = from[right++];
}

// Sorts to[start..end), given that `spare` holds the same offsets there.
static void merge_sort(void *base, size_t *spare, size_t *to, size_t start, size_t end, ORDER_PARAMETERS) {
  size_t middle = start + (end - start) / 2;
  if (middle - start > 1) merge_sort(base, to, spare, start, middle, ORDER);
  if (end - middle > 1) merge_sort(base, to, spare, middle, end, ORDER);
  merge(base, spare, to, start, middle, end, ORDER);
}

// Moves the item at offsets[i] to place i, one cycle of the permutation at a time.
static void permute(void *base, size_t *offsets, size_t count, size_t size) {
  for (size_t first = 0; first < count; first++) {
    size_t place = first;
    for (size_t source; (source = offsets[place]) != first * size; place = source / size) {
      __poolc_swap(AT(place * size), AT(source), size);
      offsets[place] = place * size;
    }
    offsets[place] = place * size;
  }
}

static void sort(void *base, size_t count, size_t size, ORDER_PARAMETERS) {
  if (!size) return;
  if (count <= 6) {
    insertion_sort(base, count, size, ORDER);
    return;
  }
  // Offsets that wrapped around would repeat. No array is that large, so the heap sort soon faults.
  int fits = count < 1 << 28 && !((unsigned long long)count * size >> 32);
  size_t *offsets = fits ? __poolc_malloc(2 * count * sizeof *offsets) : NULL;
  if (!offsets) {
    heap_sort(base, count, size, ORDER);
    return;
  }
  for (size_t i = 0; i < count; i++) offsets[i] = offsets[count + i] = i * size;
  merge_sort(base, offsets + count, offsets, 0, count, ORDER);
  permute(base, offsets, count, size);
  __poolc_free(offsets);
}

#endif
