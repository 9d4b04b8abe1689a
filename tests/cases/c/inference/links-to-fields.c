// One pointer visits a variable and two fields of one type, and the tree stays typed.
#include <stdio.h>
#include <stdlib.h>

struct tree { struct tree *left, *right; int key; };

static struct tree **find(struct tree **link, int key) {
  while (*link && (*link)->key != key) link = key < (*link)->key ? &(*link)->left : &(*link)->right;
  return link;
}

static void insert(struct tree **root, int key) {
  struct tree **link = find(root, key);
  if (*link) return;
  *link = calloc(1, sizeof **link);
  (*link)->key = key;
}

static void erase(struct tree **root, int key) {
  struct tree **link = find(root, key), *gone = *link;
  if (!gone) return;
  *link = gone->left;
  while (*link) link = &(*link)->right;
  *link = gone->right;
  free(gone);
}

static void show(const struct tree *tree) {
  if (!tree) return;
  show(tree->left);
  printf(" %d", tree->key);
  show(tree->right);
}

struct segment { struct point { double x, y; char *label; } from, to; };

int main(void) {
  struct tree *root = NULL;
  for (int i = 0; i < 20; i++) insert(&root, i * 7 % 23);
  for (int i = 0; i < 23; i += 3) erase(&root, i);
  show(root);
  struct segment segment = {{1, 2, "from"}, {3, 4, "to"}};
  for (int i = 0; i < 2; i++) {
    struct point *end = i ? &segment.to : &segment.from;
    end->y *= 10;
    printf(" %s=%g", end->label, end->x + end->y);
  }
  puts("");
}
