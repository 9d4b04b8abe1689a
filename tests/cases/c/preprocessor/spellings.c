// Digraphs, unusual names, and literals of every form.
%:include <stdio.h>
%:define JOIN(a, b) a %:%: b

int main(void) <%
  int cost$<:2:> = <%1, 2%>, größe = 3, 数 = 4;
  printf("%d %d %d\n", JOIN(cost, $)<:1:>, gr\u00f6\u00dfe, 数);
  printf("%zu %zu %zu %d\n", sizeof 2147483647, sizeof 2147483648, sizeof 0xffffffff, -1 < 0xffffffff);
  printf("%a %a %a %g\n", 0x1.8p1, 0x.1p-2f, 0x1.00000100001p0f, 1.e+2);
  printf("%d %d %d %d %d\n", '\e', '\xff', 'ab', L'é', u'\u20ac');
  printf("%zu %zu %zu %zu\n", sizeof "é", sizeof u8"\u00e9", sizeof u"\U0001F600", sizeof("a" L"b"));
  puts("\x41" "B\103\1044 // not a comment /* nor this */ ??=");
%>
