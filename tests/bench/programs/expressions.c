// A tree-walking interpreter: a tagged union, operators behind function pointers, linked scopes on the stack,
// and a constant folder that rewrites the tree.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef uint32_t Value;
typedef struct Expr Expr;

typedef struct {
    const char *name;
    Value (*apply)(Value, Value);
} Operator;

enum Kind { NUMBER, VARIABLE, BINARY, CONDITIONAL, LET };

struct Expr {
    enum Kind kind;
    union {
        Value number;
        char variable;
        struct { const Operator *op; Expr *left, *right; } binary;
        struct { Expr *test, *then, *otherwise; } conditional;
        struct { char name; Expr *value, *body; } let;
    } as;
};

typedef struct Scope {
    char name;
    Value value;
    const struct Scope *outer;
} Scope;

static Value add(Value a, Value b) { return a + b; }
static Value subtract(Value a, Value b) { return a - b; }
static Value multiply(Value a, Value b) { return a * (b | 1); }
static Value exclusive_or(Value a, Value b) { return a ^ b; }
static Value average(Value a, Value b) { return a / 2 + b / 2; }
static Value maximum(Value a, Value b) { return a > b ? a : b; }

static const Operator operators[] = {
    {"+", add}, {"-", subtract}, {"*", multiply}, {"^", exclusive_or}, {"avg", average}, {"max", maximum},
};
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

static uint32_t roll(uint32_t sides) {
    static uint32_t state = 7;
    state = state * 747796405u + 2891336453u;
    return (state >> 10) % sides;
}

static Expr *new_expr(enum Kind kind) {
    Expr *e = malloc(sizeof(Expr));
    if (!e) abort();
    e->kind = kind;
    return e;
}

static Expr *generate(int depth) {
    Expr *e;
    uint32_t choice = depth == 0 ? roll(2) : 2 + roll(10);
    switch (choice) {
    case 0:
        e = new_expr(NUMBER);
        e->as.number = roll(1000);
        break;
    case 1:
        e = new_expr(VARIABLE);
        e->as.variable = "xyab"[roll(4)];
        break;
    case 2:
        e = new_expr(CONDITIONAL);
        e->as.conditional.test = generate(depth / 2);
        e->as.conditional.then = generate(depth - 1);
        e->as.conditional.otherwise = generate(depth - 1);
        break;
    case 3:
        e = new_expr(LET);
        e->as.let.name = 'a' + roll(2);
        e->as.let.value = generate(depth / 2);
        e->as.let.body = generate(depth - 1);
        break;
    default:
        e = new_expr(BINARY);
        e->as.binary.op = &operators[roll(COUNT(operators))];
        e->as.binary.left = generate(depth - 1);
        e->as.binary.right = generate(depth - 1);
    }
    return e;
}

static Value evaluate(const Expr *e, const Scope *scope) {
    switch (e->kind) {
    case NUMBER:
        return e->as.number;
    case VARIABLE:
        for (; scope; scope = scope->outer)
            if (scope->name == e->as.variable) return scope->value;
        return 1;
    case BINARY: {
        Value left = evaluate(e->as.binary.left, scope);
        return e->as.binary.op->apply(left, evaluate(e->as.binary.right, scope));
    }
    case CONDITIONAL:
        if (evaluate(e->as.conditional.test, scope) & 4) return evaluate(e->as.conditional.then, scope);
        return evaluate(e->as.conditional.otherwise, scope);
    case LET: {
        Scope inner = {e->as.let.name, evaluate(e->as.let.value, scope), scope};
        return evaluate(e->as.let.body, &inner);
    }
    }
    return 0;
}

static void for_each_child(Expr *e, void (*visit)(Expr *, void *), void *context) {
    if (e->kind == BINARY) {
        visit(e->as.binary.left, context);
        visit(e->as.binary.right, context);
    } else if (e->kind == CONDITIONAL) {
        visit(e->as.conditional.test, context);
        visit(e->as.conditional.then, context);
        visit(e->as.conditional.otherwise, context);
    } else if (e->kind == LET) {
        visit(e->as.let.value, context);
        visit(e->as.let.body, context);
    }
}

static void release(Expr *e, void *freed) {
    for_each_child(e, release, freed);
    ++*(long *)freed;
    free(e);
}

static void fold(Expr *e, void *freed) {
    for_each_child(e, fold, freed);
    if (e->kind != BINARY || e->as.binary.left->kind != NUMBER || e->as.binary.right->kind != NUMBER) return;
    Value value = evaluate(e, NULL);
    for_each_child(e, release, freed);
    e->kind = NUMBER;
    e->as.number = value;
}

int main(int argc, char **argv) {
    int trees = 3 * (argc > 1 ? atoi(argv[1]) : 100);
    long folded = 0, freed = 0;
    Value checksum = 0;
    for (int i = 0; i < trees; i++) {
        Expr *e = generate(11);
        fold(e, &folded);
        for (Value x = 0; x < 12; x++) {
            for (Value y = 0; y < 12; y++) {
                Scope first = {'x', x, NULL}, second = {'y', y, &first};
                checksum = checksum * 31 + evaluate(e, &second);
            }
        }
        release(e, &freed);
    }
    printf("%ld nodes folded away, %ld left\nchecksum %08x\n", folded, freed, (unsigned)checksum);
    return 0;
}
