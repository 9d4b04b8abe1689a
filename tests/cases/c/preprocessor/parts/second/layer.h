printf("%s %d\n", __FILE__, __INCLUDE_LEVEL__);
