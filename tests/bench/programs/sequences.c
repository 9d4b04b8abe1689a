// Integer kernels on DNA strings: alignment in a full table with a traceback, edit distance in two rows, counting
// of short words, and a SHA-1 digest.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define ROTATE(x, n) ((x) << (n) | (x) >> (32 - (n)))

enum { MATCH = 2, MISMATCH = -1, GAP = -2, WORD = 8 };

static uint32_t rng = 31337;

static uint32_t next(void) { return (rng = rng * 134775813u + 1) >> 16; }

static char *random_dna(size_t length) {
    char *dna = malloc(length + 1);
    if (!dna) exit(1);
    for (size_t i = 0; i < length; i++) dna[i] = "ACGT"[next() >> 14];
    dna[length] = '\0';
    return dna;
}

static char *mutate(const char *dna) {
    char *copy = malloc(2 * strlen(dna) + 1), *out = copy;
    if (!copy) exit(1);
    for (; *dna; dna++) {
        uint32_t luck = next() % 20;
        if (luck < 2) *out++ = "ACGT"[next() >> 14];
        if (luck != 0 && luck != 2) *out++ = *dna;
    }
    *out = '\0';
    return copy;
}

static int max3(int a, int b, int c) {
    int m = a > b ? a : b;
    return m > c ? m : c;
}

// The score of the best global alignment, and how many gaps it has.
static int align(const char *a, const char *b, int *gaps) {
    int n = strlen(a), m = strlen(b), width = m + 1;
    int *score = malloc(sizeof(int) * (n + 1) * width);
    if (!score) exit(1);
    for (int j = 0; j <= m; j++) score[j] = j * GAP;
    for (int i = 1; i <= n; i++) {
        score[i * width] = i * GAP;
        for (int j = 1; j <= m; j++) {
            int diagonal = score[(i - 1) * width + j - 1] + (a[i - 1] == b[j - 1] ? MATCH : MISMATCH);
            score[i * width + j] = max3(diagonal, score[(i - 1) * width + j] + GAP, score[i * width + j - 1] + GAP);
        }
    }
    for (int i = n, j = m; i > 0 || j > 0;) {
        int here = score[i * width + j];
        if (i > 0 && here == score[(i - 1) * width + j] + GAP) i--, ++*gaps;
        else if (j > 0 && here == score[i * width + j - 1] + GAP) j--, ++*gaps;
        else i--, j--;
    }
    int best = score[n * width + m];
    free(score);
    return best;
}

static unsigned edit_distance(const char *a, const char *b) {
    size_t m = strlen(b);
    unsigned first[m + 1], second[m + 1], *above = first, *row = second;
    for (size_t j = 0; j <= m; j++) above[j] = j;
    for (; *a; a++) {
        row[0] = above[0] + 1;
        for (size_t j = 1; j <= m; j++) row[j] = MIN(MIN(above[j], row[j - 1]) + 1, above[j - 1] + (*a != b[j - 1]));
        unsigned *t = above;
        above = row;
        row = t;
    }
    return above[m];
}

static unsigned commonest_word(const char *dna) {
    static const unsigned char code[256] = {['A'] = 0, ['C'] = 1, ['G'] = 2, ['T'] = 3};
    static unsigned counts[1 << 2 * WORD];
    unsigned word = 0, best = 0;
    for (size_t i = 0; dna[i]; i++) {
        word = (word << 2 | code[(unsigned char)dna[i]]) & ((1 << 2 * WORD) - 1);
        if (i + 1 >= WORD && ++counts[word] > counts[best]) best = word;
    }
    return best;
}

static void sha1_block(uint32_t state[5], const unsigned char *p) {
    uint32_t w[80], a = state[0], b = state[1], c = state[2], d = state[3], e = state[4];
    for (int i = 0; i < 16; i++, p += 4) w[i] = (uint32_t)p[0] << 24 | p[1] << 16 | p[2] << 8 | p[3];
    for (int i = 16; i < 80; i++) w[i] = ROTATE(w[i - 3] ^ w[i - 8] ^ w[i - 14] ^ w[i - 16], 1);
    for (int i = 0; i < 80; i++) {
        uint32_t f;
        if (i < 20) f = ((b & c) | (~b & d)) + 0x5a827999;
        else if (i < 40) f = (b ^ c ^ d) + 0x6ed9eba1;
        else if (i < 60) f = ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc;
        else f = (b ^ c ^ d) + 0xca62c1d6;
        uint32_t t = ROTATE(a, 5) + f + e + w[i];
        e = d, d = c, c = ROTATE(b, 30), b = a, a = t;
    }
    state[0] += a, state[1] += b, state[2] += c, state[3] += d, state[4] += e;
}

static void print_sha1(const char *text) {
    uint32_t state[5] = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0};
    size_t length = strlen(text), rest = length % 64, padded = rest < 56 ? 64 : 128;
    unsigned char tail[128] = {0};
    for (size_t i = 0; i + 64 <= length; i += 64) sha1_block(state, (const unsigned char *)text + i);
    memcpy(tail, text + length - rest, rest);
    tail[rest] = 0x80;
    for (int i = 0; i < 8; i++) tail[padded - 1 - i] = (uint64_t)length * 8 >> 8 * i;
    for (size_t i = 0; i < padded; i += 64) sha1_block(state, tail + i);
    for (int i = 0; i < 5; i++) printf("%08x", state[i]);
    putchar('\n');
}

int main(int argc, char **argv) {
    int scale = argc > 1 ? atoi(argv[1]) : 100;
    int score = 0, gaps = 0;
    unsigned distance = 0;
    for (int pair = 0; pair < 10; pair++) {
        char *gene = random_dna(100 + 26 * scale), *variant = mutate(gene);
        score += align(gene, variant, &gaps);
        distance += edit_distance(gene, variant);
        free(gene);
        free(variant);
    }
    printf("score %d with %d gaps, distance %u\n", score, gaps, distance);

    char *genome = random_dna(250000 * scale);
    printf("commonest word %04x\n", commonest_word(genome));
    print_sha1(genome);
    free(genome);
    return 0;
}
