// A stack machine that dispatches with a switch, running recursive calls and loops over its own memory.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum opcode {
    PUSH, GET, SET, LOAD, STORE, ADD, SUB, MUL, MOD, AND, SHR, LESS, JUMP, JUMP_UNLESS, CALL, RETURN, HALT,
};

#define STACK_SIZE 1024
#define MAX_FRAMES 128
#define MEMORY_SIZE 4096

struct frame {
    const uint8_t *resume;
    uint32_t *locals;
};

struct vm {
    uint8_t code[256];
    int length;
    uint32_t stack[STACK_SIZE];
    struct frame frames[MAX_FRAMES];
    uint32_t memory[MEMORY_SIZE];
    uint64_t steps;
};

static void fail(const char *message) {
    fprintf(stderr, "bytecode: %s\n", message);
    exit(1);
}

static uint32_t run(struct vm *vm, int entry, uint32_t argument) {
    const uint8_t *ip = vm->code + entry;
    uint32_t *sp = vm->stack, *locals = vm->stack;
    int depth = 0;
    *sp++ = argument;

#define BINARY(op) sp--; sp[-1] = sp[-1] op sp[0]; break
    for (;;) {
        vm->steps++;
        switch (*ip++) {
        case PUSH: *sp++ = *ip++; break;
        case GET: *sp++ = locals[*ip++]; break;
        case SET: locals[*ip++] = *--sp; break;
        case LOAD: sp[-1] = vm->memory[sp[-1] % MEMORY_SIZE]; break;
        case STORE:
            sp -= 2;
            vm->memory[sp[0] % MEMORY_SIZE] = sp[1];
            break;
        case ADD: BINARY(+);
        case SUB: BINARY(-);
        case MUL: BINARY(*);
        case MOD: BINARY(%);
        case AND: BINARY(&);
        case SHR: BINARY(>>);
        case LESS: BINARY(<);
        case JUMP: ip = vm->code + *ip; break;
        case JUMP_UNLESS: ip = *--sp ? ip + 1 : vm->code + *ip; break;
        case CALL:
            if (depth == MAX_FRAMES) fail("too many calls");
            vm->frames[depth++] = (struct frame){ip + 1, locals};
            locals = sp - 1;
            ip = vm->code + *ip;
            break;
        case RETURN:
            locals[0] = sp[-1];
            sp = locals + 1;
            depth--;
            ip = vm->frames[depth].resume;
            locals = vm->frames[depth].locals;
            break;
        case HALT: return sp[-1];
        default: fail("bad opcode");
        }
    }
}

// Appends code, and returns the place of its last byte, so that a jump can be patched.
static int emit(struct vm *vm, const uint8_t *bytes, size_t count) {
    if (vm->length + count > sizeof vm->code) fail("too much code");
    for (size_t i = 0; i < count; i++) vm->code[vm->length++] = bytes[i];
    return vm->length - 1;
}

#define EMIT(...) emit(vm, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static void land(struct vm *vm, int jump) { vm->code[jump] = vm->length; }

static int assemble_fibonacci(struct vm *vm) {
    int function = vm->length;
    int recurse = EMIT(GET, 0, PUSH, 2, LESS, JUMP_UNLESS, 0);
    EMIT(GET, 0, RETURN);
    land(vm, recurse);
    EMIT(GET, 0, PUSH, 1, SUB, CALL, function, GET, 0, PUSH, 2, SUB, CALL, function, ADD, RETURN);
    int entry = vm->length;
    EMIT(CALL, function, HALT);
    return entry;
}

// The total length of the Collatz sequences of all numbers up to the argument.
static int assemble_collatz(struct vm *vm) {
    int entry = vm->length;
    int outer = EMIT(PUSH, 0, PUSH, 0) + 1;
    int done = EMIT(GET, 0, JUMP_UNLESS, 0);
    int inner = EMIT(GET, 0, SET, 1) + 1;
    int next = EMIT(PUSH, 1, GET, 1, LESS, JUMP_UNLESS, 0);
    int even = EMIT(GET, 2, PUSH, 1, ADD, SET, 2, GET, 1, PUSH, 1, AND, JUMP_UNLESS, 0);
    EMIT(GET, 1, PUSH, 3, MUL, PUSH, 1, ADD, SET, 1, JUMP, inner);
    land(vm, even);
    EMIT(GET, 1, PUSH, 1, SHR, SET, 1, JUMP, inner);
    land(vm, next);
    EMIT(GET, 0, PUSH, 1, SUB, SET, 0, JUMP, outer);
    land(vm, done);
    EMIT(GET, 2, HALT);
    return entry;
}

// for (; n; n--) memory[n] = sum = sum * 31 + memory[n * 7] + n % 251;
static int assemble_scramble(struct vm *vm) {
    int entry = vm->length;
    int loop = EMIT(PUSH, 0) + 1;
    int done = EMIT(GET, 0, JUMP_UNLESS, 0);
    EMIT(GET, 1, PUSH, 31, MUL, GET, 0, PUSH, 7, MUL, LOAD, ADD, GET, 0, PUSH, 251, MOD, ADD, SET, 1);
    EMIT(GET, 0, GET, 1, STORE, GET, 0, PUSH, 1, SUB, SET, 0, JUMP, loop);
    land(vm, done);
    EMIT(GET, 1, HALT);
    return entry;
}

int main(int argc, char **argv) {
    int scale = argc > 1 ? atoi(argv[1]) : 100;
    struct vm *vm = calloc(1, sizeof *vm);
    if (!vm) fail("out of memory");
    int fibonacci = assemble_fibonacci(vm), collatz = assemble_collatz(vm), scramble = assemble_scramble(vm);
    uint32_t sum = 0;
    for (int i = 0; i < scale; i++) sum += run(vm, fibonacci, 21 + i % 3);
    printf("fibonacci %u\n", sum);
    printf("collatz %u\n", run(vm, collatz, 700 * scale));
    printf("scramble %u\n", run(vm, scramble, 30000 * scale));
    printf("%llu steps\n", (unsigned long long)vm->steps);
    free(vm);
    return 0;
}
