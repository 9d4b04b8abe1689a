// Allocation churn on JSON-like documents: trees with growing child vectors are built, deep-copied, edited,
// compared and freed, beside a long-lived archive.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { T_NUMBER, T_STRING, T_ARRAY, T_OBJECT } type_t;

typedef struct value {
    type_t type;
    const char *key; /* in the parent object, or NULL */
    struct value *parent;
    double number;
    char *string;
    struct value **items;
    size_t length, capacity;
} value_t;

static const char *keys[] = {"id", "name", "tags", "owner", "size", "children", "created", "status"};
static unsigned lcg = 1;

static unsigned pick(unsigned n)
{
    lcg = lcg * 1103515245u + 12345u;
    return (lcg >> 16) % n;
}

static void *checked(void *p)
{
    if (p == NULL) {
        perror("documents");
        exit(1);
    }
    return p;
}

static value_t *value_new(type_t type)
{
    value_t *v = checked(malloc(sizeof(*v)));
    memset(v, 0, sizeof(*v));
    v->type = type;
    return v;
}

static void value_append(value_t *parent, const char *key, value_t *child)
{
    if (parent->length == parent->capacity) {
        parent->capacity = parent->capacity ? parent->capacity * 2 : 2;
        parent->items = checked(realloc(parent->items, parent->capacity * sizeof(*parent->items)));
    }
    child->key = key;
    child->parent = parent;
    parent->items[parent->length++] = child;
}

static void value_free(value_t *v)
{
    size_t i;
    for (i = 0; i < v->length; i++)
        value_free(v->items[i]);
    free(v->items);
    free(v->string);
    free(v);
}

static value_t *generate(int depth)
{
    value_t *v = value_new(depth == 0 ? pick(2) : depth > 2 ? 2 + pick(2) : pick(4));
    unsigned i, n = 2 + pick(6);

    if (v->type == T_NUMBER) {
        v->number = pick(10000) / 8.0;
    } else if (v->type == T_STRING) {
        v->string = checked(malloc(3 * n + 1));
        for (i = 0; i < 3 * n; i++)
            v->string[i] = 'a' + pick(26);
        v->string[i] = '\0';
    } else {
        for (i = 0; i < n; i++)
            value_append(v, v->type == T_OBJECT ? keys[i] : NULL, generate(depth - 1));
    }
    return v;
}

static value_t *value_copy(const value_t *v)
{
    value_t *copy = value_new(v->type);
    size_t i;

    copy->number = v->number;
    if (v->string)
        copy->string = strcpy(checked(malloc(strlen(v->string) + 1)), v->string);
    for (i = 0; i < v->length; i++)
        value_append(copy, v->items[i]->key, value_copy(v->items[i]));
    return copy;
}

static int value_equal(const value_t *a, const value_t *b)
{
    size_t i;

    if (a->type != b->type || a->length != b->length || a->number != b->number)
        return 0;
    if (a->type == T_STRING)
        return strcmp(a->string, b->string) == 0;
    for (i = 0; i < a->length; i++)
        if (!value_equal(a->items[i], b->items[i]))
            return 0;
    return 1;
}

/* Removes one leaf, chosen at random. */
static void prune(value_t *v)
{
    size_t at = 0;
    value_t *parent;

    while (v->length > 0) {
        at = pick(v->length);
        v = v->items[at];
    }
    if ((parent = v->parent) == NULL)
        return;
    parent->length--;
    memmove(parent->items + at, parent->items + at + 1, (parent->length - at) * sizeof(value_t *));
    value_free(v);
}

static double total(const value_t *v, const char *key)
{
    double sum = v->key && !strcmp(v->key, key) ? v->number : 0;
    size_t i;

    for (i = 0; i < v->length; i++)
        sum += total(v->items[i], key);
    return sum;
}

int main(int argc, char **argv)
{
    int count = 130 * (argc > 1 ? atoi(argv[1]) : 100);
    value_t *archive = value_new(T_ARRAY);
    int i, unchanged = 0;

    for (i = 0; i < count; i++) {
        value_t *original = generate(4), *draft = value_copy(original);
        if (pick(3) == 0)
            prune(draft);
        unchanged += value_equal(original, draft);
        value_free(original);
        if (i % 5 == 0)
            value_append(archive, NULL, draft);
        else
            value_free(draft);
    }
    printf("%d of %d unchanged, %u archived\n", unchanged, count, (unsigned)archive->length);
    printf("sizes %.3f, ids %.3f\n", total(archive, "size"), total(archive, "id"));
    value_free(archive);
    return 0;
}
