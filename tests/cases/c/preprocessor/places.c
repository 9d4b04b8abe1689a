// `__LINE__`, `__FILE__` and `__COUNTER__`, with splices and `#line`.
#include <stdio.h>

#define HERE printf("%s:%d\n", __FILE__, __LINE__)
#define LONG_WAY \
  1 + \
  2

int main(void) {
  HERE;
  /* Two
     lines. */ HERE;
  pri\
ntf("%d %s %d\n", LONG_WAY, "spl\
iced", __LINE__);
  printf("%d %d\n", __COUNTER__, __COUNTER__);
#line 500
  HERE;
#define NAME "grammar.y"
#line 7 NAME

  HERE;
# 40 "marker.c"
  HERE;
  printf("%zu %zu\n", sizeof __DATE__, sizeof __TIME__);
}
