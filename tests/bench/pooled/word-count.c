// examples/word-count.pool, with calloc.

#include <stdio.h>
#include <stdlib.h>

struct Node {
  int count;
  char letter;
  struct Node *parent, *children[26];
};

static struct Node *child(struct Node *parent, int index) {
  struct Node *node = parent->children[index];
  if (node) return node;
  node = calloc(1, sizeof *node);
  node->letter = 'a' + index;
  node->parent = parent;
  return parent->children[index] = node;
}

static struct Node *commonest(struct Node *node) {
  struct Node *best = node;
  for (int i = 0; i < 26; i++) {
    if (!node->children[i]) continue;
    struct Node *rival = commonest(node->children[i]);
    if (rival->count > best->count) best = rival;
  }
  return best;
}

static void put_word(const struct Node *node) {
  if (!node->parent) return;
  put_word(node->parent);
  putchar(node->letter);
}

int main(void) {
  // With the default buffer this would mostly measure calls to the host.
  static char buffer[1 << 16];
  setvbuf(stdin, buffer, _IOFBF, sizeof buffer);

  struct Node *root = calloc(1, sizeof *root), *prefix = root;
  int lines = 0, words = 0, different = 0, c;
  do {
    c = getchar();
    int lower = c | 32;
    if (lower >= 'a' && lower <= 'z') {
      prefix = child(prefix, lower - 'a');
    } else if (prefix != root) {
      words++;
      if (prefix->count++ == 0) different++;
      prefix = root;
    }
    if (c == '\n') lines++;
  } while (c != EOF);

  printf("%d\n%d\n%d\n", lines, words, different);
  for (int rank = 0; rank < 3 && rank < different; rank++) {
    struct Node *word = commonest(root);
    put_word(word);
    printf(" %d\n", word->count);
    word->count = 0;
  }
  return 0;
}
