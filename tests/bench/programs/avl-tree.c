// An ordered map as an AVL tree: recursive insertion and deletion with rotations, look-ups, and range queries.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Node {
    struct Node *left, *right;
    int key;
    int height;
    long value;
} Node;

static uint32_t seed = 2463534242u;

static uint32_t next_random(void) {
    seed ^= seed << 13;
    seed ^= seed >> 17;
    seed ^= seed << 5;
    return seed;
}

static int height(const Node *n) { return n ? n->height : 0; }

static void update(Node *n) {
    int l = height(n->left), r = height(n->right);
    n->height = 1 + (l > r ? l : r);
}

static Node *rotate_right(Node *n) {
    Node *top = n->left;
    n->left = top->right;
    top->right = n;
    update(n);
    update(top);
    return top;
}

static Node *rotate_left(Node *n) {
    Node *top = n->right;
    n->right = top->left;
    top->left = n;
    update(n);
    update(top);
    return top;
}

static Node *rebalance(Node *n) {
    update(n);
    int lean = height(n->left) - height(n->right);
    if (lean > 1) {
        if (height(n->left->left) < height(n->left->right)) n->left = rotate_left(n->left);
        return rotate_right(n);
    }
    if (lean < -1) {
        if (height(n->right->right) < height(n->right->left)) n->right = rotate_right(n->right);
        return rotate_left(n);
    }
    return n;
}

static Node *insert(Node *n, int key, long value) {
    if (n == NULL) {
        n = malloc(sizeof *n);
        if (n == NULL) exit(1);
        *n = (Node){.key = key, .height = 1, .value = value};
        return n;
    }
    if (key < n->key) n->left = insert(n->left, key, value);
    else if (key > n->key) n->right = insert(n->right, key, value);
    else n->value = value;
    return rebalance(n);
}

// Unlinks the least node, and hands it back through `least`.
static Node *take_least(Node *n, Node **least) {
    if (n->left == NULL) {
        *least = n;
        return n->right;
    }
    n->left = take_least(n->left, least);
    return rebalance(n);
}

static Node *erase(Node *n, int key) {
    if (n == NULL) return NULL;
    if (key < n->key) {
        n->left = erase(n->left, key);
    } else if (key > n->key) {
        n->right = erase(n->right, key);
    } else {
        Node *left = n->left, *right = n->right;
        free(n);
        if (right == NULL) return left;
        right = take_least(right, &n);
        n->left = left;
        n->right = right;
    }
    return rebalance(n);
}

static const Node *find(const Node *n, int key) {
    while (n && n->key != key) n = key < n->key ? n->left : n->right;
    return n;
}

static long long sum_range(const Node *n, int low, int high) {
    if (n == NULL) return 0;
    if (n->key < low) return sum_range(n->right, low, high);
    if (n->key > high) return sum_range(n->left, low, high);
    return n->value + sum_range(n->left, low, high) + sum_range(n->right, low, high);
}

static int destroy(Node *n) {
    if (n == NULL) return 0;
    int count = 1 + destroy(n->left) + destroy(n->right);
    free(n);
    return count;
}

int main(int argc, char **argv) {
    int scale = argc > 1 ? atoi(argv[1]) : 100;
    int operations = 22000 * scale, keys = 400 * scale + 1;
    Node *root = NULL;
    long long found = 0, ranges = 0;

    for (int i = 0; i < operations; i++) {
        int key = next_random() % keys;
        unsigned choice = next_random() % 100;
        if (choice < 35) {
            root = insert(root, key, i);
        } else if (choice < 60) {
            root = erase(root, key);
        } else if (choice < 97) {
            const Node *n = find(root, key);
            if (n) found += n->value;
        } else {
            ranges += sum_range(root, key, key + 100);
        }
    }
    printf("height %d, found %lld, ranges %lld\n", height(root), found, ranges);
    printf("%d nodes freed\n", destroy(root));
    return 0;
}
