#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition)                                                                   \
  do {                                                                                     \
    if (!(condition)) {                                                                    \
      fprintf(stderr, "%s:%d: %s (%s)\n", __FILE__, __LINE__, #condition, fmf_last_error()); \
      exit(EXIT_FAILURE);                                                                  \
    }                                                                                      \
  } while (0)
