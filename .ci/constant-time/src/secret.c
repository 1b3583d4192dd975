#include <stddef.h>
#include <valgrind/memcheck.h>

void mark_secret(void *start, size_t length) { VALGRIND_MAKE_MEM_UNDEFINED(start, length); }
