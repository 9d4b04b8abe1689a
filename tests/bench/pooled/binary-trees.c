// examples/binary-trees.pool, with malloc and free.

#include <stdio.h>
#include <stdlib.h>

struct Tree {
  struct Tree *left, *right;
};

static struct Tree *build(int depth) {
  struct Tree *tree = malloc(sizeof *tree);
  tree->left = depth > 0 ? build(depth - 1) : NULL;
  tree->right = depth > 0 ? build(depth - 1) : NULL;
  return tree;
}

static int size(const struct Tree *tree) {
  return tree->left ? 1 + size(tree->left) + size(tree->right) : 1;
}

static void release(struct Tree *tree) {
  if (tree->left) {
    release(tree->left);
    release(tree->right);
  }
  free(tree);
}

static int build_and_measure(int depth) {
  struct Tree *tree = build(depth);
  int nodes = size(tree);
  release(tree);
  return nodes;
}

int main(void) {
  int deepest;
  if (scanf("%d", &deepest) != 1) return 1;
  printf("%d\n", build_and_measure(deepest + 1));

  struct Tree *long_lived = build(deepest);
  for (int depth = 4; depth <= deepest; depth += 2) {
    int trees = 1 << (deepest - depth + 4);
    int total = 0;
    for (int i = 0; i < trees; i++) total += build_and_measure(depth);
    printf("%d\n%d\n%d\n", depth, trees, total);
  }
  printf("%d\n", size(long_lived));
  return 0;
}
