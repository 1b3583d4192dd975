#include <stdbool.h>
#include <stdint.h>

bool self_test(uint64_t seed);

int main(void) { return !self_test(3); }
