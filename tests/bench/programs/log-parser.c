// Text through the C library: a server log is written with snprintf, then split and parsed with the string, ctype
// and strtol families.
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH(a) (sizeof a / sizeof *a)

struct buffer {
    char *text;
    size_t length, capacity;
};

struct request {
    unsigned long address;
    char method[8];
    char path[64];
    int status;
    long bytes;
    double seconds;
    const char *agent;
};

static const char *const methods[] = {"GET", "POST", "PUT", "DELETE", "HEAD"};
static const char *const folders[] = {"Images", "api/v2/Users", "static/CSS", "docs/Reference/library", "search"};
static const char *const agents[] = {
    "Browser/5.0 (X11; Linux x86_64) Engine/20100101",
    "fetch/8.4.0",
    "Browser/5.0 (compatible; Indexbot/2.1; crawls politely)",
    "Browser/5.0 (Phone; like a desktop) Mobile/15E148",
};

static unsigned draw(unsigned limit) {
    static unsigned state = 2024;
    state = state * 22695477u + 1;
    return (state >> 9) % limit;
}

static void append(struct buffer *b, const char *format, ...) {
    char piece[160];
    va_list arguments;
    va_start(arguments, format);
    size_t length = vsnprintf(piece, sizeof piece, format, arguments);
    va_end(arguments);
    if (b->length + length + 1 > b->capacity) {
        b->capacity = 2 * b->capacity + sizeof piece;
        if ((b->text = realloc(b->text, b->capacity)) == NULL) exit(1);
    }
    memcpy(b->text + b->length, piece, length + 1);
    b->length += length;
}

static void write_entry(struct buffer *log) {
    char path[64];
    unsigned host = draw(1 << 16), page = draw(100000), bytes = draw(50000);
    snprintf(path, sizeof path, "/%s/Page-%05x.html", folders[page % LENGTH(folders)], page);
    append(log, "10.0.%u.%u %-6s %s ", host >> 8, host & 255, methods[draw(LENGTH(methods))], path);
    append(log, "%d %u %.3f ", bytes % 11 ? 200 : 404, bytes, draw(3000) / 1000.0);
    append(log, "\"%s\"\n", agents[draw(LENGTH(agents))]);
}

// Copies the next word, and returns what follows it.
static char *take_word(char *p, char *word, size_t size) {
    while (isspace((unsigned char)*p)) p++;
    size_t length = strcspn(p, " \t");
    size_t kept = length < size ? length : size - 1;
    strncpy(word, p, kept);
    word[kept] = '\0';
    return p + length;
}

static int parse(char *line, struct request *r) {
    char *p = line;
    r->address = 0;
    do {
        r->address = r->address << 8 | strtoul(p, &p, 10);
    } while (*p++ == '.');
    p = take_word(p, r->method, sizeof r->method);
    p = take_word(p, r->path, sizeof r->path);
    r->status = (int)strtol(p, &p, 10);
    r->bytes = strtol(p, &p, 10);
    r->seconds = strtod(p, &p);
    char *open = strchr(p, '"'), *close = strrchr(p, '"');
    if (open == close) return 0;
    *close = '\0';
    r->agent = open + 1;
    return 1;
}

static void slugify(char *s) {
    char *out = s;
    for (; *s; s++) {
        if (isalnum((unsigned char)*s)) *out++ = (char)tolower((unsigned char)*s);
        else if (*s == '/') *out++ = '_';
    }
    *out = '\0';
}

int main(int argc, char **argv) {
    int entries = 2400 * (argc > 1 ? atoi(argv[1]) : 100);
    struct buffer log = {NULL, 0, 0};
    for (int i = 0; i < entries; i++) write_entry(&log);

    long by_method[LENGTH(methods)] = {0}, robots = 0, missing = 0, letters = 0;
    long long bytes = 0;
    unsigned long addresses = 0;
    double seconds = 0;
    char last[64] = "";
    for (char *line = log.text, *end; (end = strchr(line, '\n')) != NULL; line = end + 1) {
        struct request r;
        *end = '\0';
        if (!parse(line, &r)) return 1;
        for (size_t m = 0; m < LENGTH(methods); m++) by_method[m] += strcmp(r.method, methods[m]) == 0;
        if (strstr(r.agent, "bot/")) robots++;
        if (r.status == 404 && strncmp(r.path, "/api/", 5) != 0) missing++;
        slugify(r.path);
        letters += strlen(r.path);
        if (strcmp(r.path, last) > 0) strcpy(last, r.path);
        addresses ^= r.address;
        bytes += r.bytes;
        seconds += r.seconds;
    }
    for (size_t m = 0; m < LENGTH(methods); m++) printf("%s %ld, ", methods[m], by_method[m]);
    printf("robots %ld, missing %ld\n", robots, missing);
    printf("%zu bytes of log, %lld served in %.3f s\n", log.length, bytes, seconds);
    printf("addresses %lx, %ld letters, last %s\n", addresses, letters, last);
    free(log.text);
    return 0;
}
