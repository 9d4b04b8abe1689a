// provides: tfind tsearch tdelete twalk tdestroy
// An AVL tree. A node stays with its key for as long as that is in the tree.
#include <search.h>
#include <stdlib.h>

typedef int comparison(const void *, const void *);

// Callers read the key through a pointer to the node.
struct node {
  const void *key;
  struct node *child[2];
  int height;
};

static int height(struct node *node) { return node ? node->height : 0; }

// Updates the height, and yields how much taller the right side is.
static int measure(struct node *node) {
  int left = height(node->child[0]), right = height(node->child[1]);
  node->height = 1 + (left > right ? left : right);
  return right - left;
}

static struct node *lift(struct node *node, int side) {
  struct node *top = node->child[side];
  node->child[side] = top->child[!side];
  top->child[!side] = node;
  measure(node), measure(top);
  return top;
}

static struct node *balance(struct node *node) {
  int lean = measure(node), side = lean > 0;
  if (lean * lean < 4) return node;
  if (measure(node->child[side]) * lean < 0) node->child[side] = lift(node->child[side], !side);
  return lift(node, side);
}

// These three yield the new top of the subtree.
static struct node *insert(const void *key, struct node *node, comparison *compare, struct node **found) {
  if (!node) {
    if ((node = calloc(1, sizeof *node))) node->key = key, node->height = 1;
    return *found = node;
  }
  int order = compare(key, node->key);
  if (order == 0) return *found = node;
  node->child[order > 0] = insert(key, node->child[order > 0], compare, found);
  return balance(node);
}

static struct node *take_first(struct node *node, struct node **found) {
  if (!node->child[0]) return (*found = node)->child[1];
  node->child[0] = take_first(node->child[0], found);
  return balance(node);
}

// `*found` comes in as the node's parent, and ends as the parent of the key's node, or as null.
static struct node *delete(const void *key, struct node *node, comparison *compare, struct node **found) {
  if (!node) return *found = NULL;
  int order = compare(key, node->key);
  if (order) {
    *found = node;
    node->child[order > 0] = delete(key, node->child[order > 0], compare, found);
    return balance(node);
  }
  struct node *left = node->child[0], *right = node->child[1], *top;
  free(node);
  if (!right) return left;
  right = take_first(right, &top);
  top->child[0] = left, top->child[1] = right;
  return balance(top);
}

void *tfind(const void *key, void *const *root, comparison *compare) {
  struct node *node = root ? *root : NULL;
  for (int order; node && (order = compare(key, node->key));) node = node->child[order > 0];
  return node;
}

void *tsearch(const void *key, void **root, comparison *compare) {
  struct node *found = NULL;
  if (root) *root = insert(key, *root, compare, &found);
  return found;
}

// The root has no parent. As in glibc, the result is then its own address, which is only good as a truth value.
void *tdelete(const void *key, void **root, comparison *compare) {
  struct node *found = root ? *root : NULL;
  if (root) *root = delete(key, *root, compare, &found);
  return found;
}

static void walk(const struct node *node, void (*visit)(const void *, VISIT, int), int depth) {
  if (!node) return;
  struct node *left = node->child[0], *right = node->child[1];
  visit(node, left || right ? preorder : leaf, depth);
  if (!left && !right) return;
  walk(left, visit, depth + 1);
  visit(node, postorder, depth);
  walk(right, visit, depth + 1);
  visit(node, endorder, depth);
}

void twalk(const void *root, void (*visit)(const void *, VISIT, int)) { walk(root, visit, 0); }

void tdestroy(void *root, void (*free_key)(void *)) {
  struct node *node = root;
  if (!node) return;
  tdestroy(node->child[0], free_key);
  tdestroy(node->child[1], free_key);
  if (free_key) free_key((void *)node->key);
  free(node);
}
