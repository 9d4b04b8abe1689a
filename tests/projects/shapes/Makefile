# An ordinary Makefile, which knows nothing of poolc.

CFLAGS = -std=c11 -O2 -g -Wall -Wextra -fPIC -MMD -MP
CPPFLAGS = -Iinclude -DUNIT='"cm"'
LDFLAGS = -L.
LDLIBS = -lshapes -lm
MEMBERS = lib/circle.o lib/square.o lib/unused.o

shapes: src/main.o libshapes.a
	$(CC) $(LDFLAGS) -o $@ src/main.o $(LDLIBS)

libshapes.a: $(MEMBERS)
	$(AR) rcs $@ $^

-include src/main.d $(MEMBERS:.o=.d)
