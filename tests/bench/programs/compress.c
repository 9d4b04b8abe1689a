// Byte buffers and bit streams: LZ77 compression with hash chains and variable-length codes, its inverse, and CRC-32.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WINDOW_BITS 15
#define WINDOW (1 << WINDOW_BITS)
#define HASH_BITS 14
#define MIN_MATCH 4
#define MAX_MATCH 258
#define MAX_PROBES 6

typedef struct {
    uint8_t *cursor;
    uint64_t bits;
    int count;
} BitStream;

typedef struct {
    int32_t head[1 << HASH_BITS];
    int32_t previous[WINDOW];
} Matcher;

static void put_bits(BitStream *s, uint32_t value, int count) {
    s->bits |= (uint64_t)value << s->count;
    for (s->count += count; s->count >= 8; s->count -= 8) {
        *s->cursor++ = (uint8_t)s->bits;
        s->bits >>= 8;
    }
}

static uint32_t get_bits(BitStream *s, int count) {
    for (; s->count < count; s->count += 8) s->bits |= (uint64_t)*s->cursor++ << s->count;
    uint32_t value = s->bits & ((1u << count) - 1);
    s->bits >>= count;
    s->count -= count;
    return value;
}

// Elias's gamma code, for numbers from 1.
static void put_gamma(BitStream *s, uint32_t value) {
    int width = 0;
    while (value >> (width + 1)) width++;
    put_bits(s, 1u << width, width + 1);
    put_bits(s, value - (1u << width), width);
}

static uint32_t get_gamma(BitStream *s) {
    int width = 0;
    while (!get_bits(s, 1)) width++;
    return (1u << width) + get_bits(s, width);
}

// Records a position, and returns the last one with the same hash.
static int32_t remember(Matcher *m, const uint8_t *data, int32_t at) {
    uint32_t word;
    memcpy(&word, data + at, sizeof word);
    uint32_t hash = word * 2654435761u >> (32 - HASH_BITS);
    int32_t last = m->head[hash];
    m->previous[at & (WINDOW - 1)] = last;
    m->head[hash] = at;
    return last;
}

static size_t compress(uint8_t *out, const uint8_t *in, int32_t size) {
    BitStream s = {out, 0, 0};
    Matcher *m = malloc(sizeof *m);
    if (!m) exit(1);
    memset(m, 0xff, sizeof *m);
    for (int32_t at = 0; at < size;) {
        int best = 0, distance = 0, limit = size - at < MAX_MATCH ? size - at : MAX_MATCH;
        int32_t candidate = limit >= MIN_MATCH ? remember(m, in, at) : -1;
        for (int probes = MAX_PROBES; probes && candidate >= 0 && at - candidate < WINDOW; probes--) {
            int length = 0;
            while (length < limit && in[candidate + length] == in[at + length]) length++;
            if (length > best) {
                best = length;
                distance = at - candidate;
            }
            candidate = m->previous[candidate & (WINDOW - 1)];
        }
        if (best < MIN_MATCH) {
            put_bits(&s, in[at++] << 1, 9);
            continue;
        }
        put_bits(&s, distance << 1 | 1, WINDOW_BITS + 1);
        put_gamma(&s, best - MIN_MATCH + 1);
        for (at++; --best; at++)
            if (at + MIN_MATCH <= size) remember(m, in, at);
    }
    put_bits(&s, 0, 7);
    free(m);
    return s.cursor - out;
}

static void expand(uint8_t *out, size_t size, uint8_t *in) {
    BitStream s = {in, 0, 0};
    for (uint8_t *end = out + size; out < end;) {
        if (get_bits(&s, 1)) {
            const uint8_t *from = out - get_bits(&s, WINDOW_BITS);
            for (uint32_t n = get_gamma(&s) + MIN_MATCH - 1; n; n--) *out++ = *from++;
        } else {
            *out++ = get_bits(&s, 8);
        }
    }
}

static uint32_t crc32(const void *data, size_t size) {
    static uint32_t table[256];
    if (!table[1]) {
        for (uint32_t i = 0; i < 256; i++) {
            uint32_t c = i;
            for (int k = 0; k < 8; k++) c = c & 1 ? 0xedb88320u ^ c >> 1 : c >> 1;
            table[i] = c;
        }
    }
    uint32_t crc = ~0u;
    for (const uint8_t *p = data; size--; p++) crc = table[(crc ^ *p) & 0xff] ^ crc >> 8;
    return ~crc;
}

// Words from a made-up vocabulary, of which some are much commoner than others.
static void write_text(uint8_t *text, size_t size) {
    uint32_t r = 99;
    for (size_t i = 0; i < size;) {
        r = r * 1664525u + 1013904223u;
        uint32_t word = ((r >> 20) >> (r >> 8 & 7)) * 2654435761u + 77;
        for (int n = 2 + (word >> 29); n && i < size; n--, word = word * 69069u + 1)
            text[i++] = "etaoinshrdlucmfw"[word >> 20 & 15];
        if (i < size) text[i++] = r >> 12 & 15 ? ' ' : '\n';
    }
}

int main(int argc, char **argv) {
    size_t size = 180000 * (size_t)(argc > 1 ? atoi(argv[1]) : 100);
    uint8_t *text = malloc(size), *packed = malloc(size + size / 8 + 8), *restored = malloc(size);
    if (!text || !packed || !restored) return 1;
    write_text(text, size);
    size_t packed_size = compress(packed, text, (int32_t)size);
    expand(restored, size, packed);
    printf("%zu bytes with CRC %08x\n", size, crc32(text, size));
    printf("%zu packed with CRC %08x\n", packed_size, crc32(packed, packed_size));
    int status = memcmp(text, restored, size) != 0;
    puts(status ? "the round trip failed" : "the round trip worked");
    free(text);
    free(packed);
    free(restored);
    return status;
}
