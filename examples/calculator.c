// Evaluates each line of its input as arithmetic, by recursive descent.
//
// stdin: 1 + 2 * 3
// stdin: sqrt(2) * (10 - 0.5) / -4
// stdin: 2 * (3 +
// stdout: 7
// stdout: -3.35876
// stdout: error at column 9: expected a number
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct parser {
  char *next;
  const char *error;
};

static const struct function {
  const char *name;
  double (*apply)(double);
} functions[] = {{"sqrt", sqrt}, {"sin", sin}, {"cos", cos}, {"log", log}};

static int take(struct parser *parser, const char *word) {
  while (isspace((unsigned char)*parser->next)) parser->next++;
  if (parser->error || strncmp(parser->next, word, strlen(word)) != 0) return 0;
  parser->next += strlen(word);
  return 1;
}

static void fail(struct parser *parser, const char *error) {
  if (!parser->error) parser->error = error;
}

static double sum(struct parser *parser);

static double factor(struct parser *parser) {
  if (take(parser, "-")) return -factor(parser);
  if (take(parser, "(")) {
    double value = sum(parser);
    if (!take(parser, ")")) fail(parser, "expected `)`");
    return value;
  }
  for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
    if (take(parser, functions[i].name)) return functions[i].apply(factor(parser));
  }
  char *start = parser->next;
  double value = strtod(start, &parser->next);
  if (parser->next == start) fail(parser, "expected a number");
  return value;
}

static double product(struct parser *parser) {
  for (double value = factor(parser);;) {
    if (take(parser, "*")) value *= factor(parser);
    else if (take(parser, "/")) value /= factor(parser);
    else return value;
  }
}

static double sum(struct parser *parser) {
  for (double value = product(parser);;) {
    if (take(parser, "+")) value += product(parser);
    else if (take(parser, "-")) value -= product(parser);
    else return value;
  }
}

int main(void) {
  char line[256];
  while (fgets(line, sizeof line, stdin)) {
    line[strcspn(line, "\n")] = '\0';
    struct parser parser = {.next = line};
    double value = sum(&parser);
    if (*parser.next) fail(&parser, "expected an operator");
    if (parser.error) printf("error at column %td: %s\n", parser.next - line + 1, parser.error);
    else printf("%g\n", value);
  }
  return 0;
}
