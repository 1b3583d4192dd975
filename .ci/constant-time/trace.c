// A QEMU plugin. Between two empty writes of the guest it digests the address of each block of code
// that runs and of each load and store. It then prints " code:memory:instructions:stack bytes".
// Distributions do not ship the header, so the few functions that it needs are declared here.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef uint64_t u64;
size_t qemu_plugin_tb_n_insns(const void *block);
u64 qemu_plugin_tb_vaddr(const void *block);
void *qemu_plugin_tb_get_insn(const void *block, size_t index);
void qemu_plugin_register_vcpu_tb_trans_cb(u64 id, void (*)(u64, void *));
void qemu_plugin_register_vcpu_tb_exec_cb(void *block, void (*)(unsigned, void *), int flags, void *data);
void qemu_plugin_register_vcpu_mem_cb(void *instruction, void (*)(unsigned, uint32_t, u64, void *),
                                      int flags, int accesses, void *data);
void qemu_plugin_register_vcpu_syscall_cb(
    u64 id, void (*)(u64, unsigned, int64_t, u64, u64, u64, u64, u64, u64, u64, u64));

int qemu_plugin_version = QEMU_MAJOR < 9 ? 1 : 2;

enum { LOADS_AND_STORES = 3, STACK_SIZE = 1 << 16 };
struct block { u64 address, instructions; };
static struct { u64 code, memory, instructions, stack_top, stack; } trace;
static bool is_tracing;

static u64 mix(u64 digest, u64 word) { return (digest ^ digest >> 32 ^ word) * 0x9e3779b97f4a7c15; }

static void on_block(unsigned cpu, void *data) {
    struct block *block = data;
    trace.code = mix(trace.code, block->address);
    trace.instructions += block->instructions;
}

static void on_access(unsigned cpu, uint32_t kind, u64 address, void *data) {
    u64 depth = trace.stack_top - address;
    trace.memory = mix(trace.memory, address);
    if (depth < STACK_SIZE && depth > trace.stack) trace.stack = depth;
}

static void on_translation(u64 id, void *code) {
    struct block *block = malloc(sizeof *block);
    *block = (struct block){qemu_plugin_tb_vaddr(code), qemu_plugin_tb_n_insns(code)};
    qemu_plugin_register_vcpu_tb_exec_cb(code, on_block, 0, block);
    for (size_t i = 0; i < block->instructions; i++)
        qemu_plugin_register_vcpu_mem_cb(qemu_plugin_tb_get_insn(code, i), on_access, 0, LOADS_AND_STORES, NULL);
}

static void on_call(u64 id, unsigned cpu, int64_t number, u64 file, u64 buffer, u64 length,
                    u64 a, u64 b, u64 c, u64 d, u64 e) {
    if ((number != 1 && number != 4 && number != 64) || file != 1 || length != 0) return;
    if (is_tracing)
        dprintf(1, " %" PRIx64 ":%" PRIx64 ":%" PRIu64 ":%" PRIu64, trace.code, trace.memory,
                trace.instructions, trace.stack);
    // QEMU extends the sign of a 32-bit guest's arguments.
    trace = (typeof(trace)){.stack_top = buffer >> 63 ? (uint32_t)buffer : buffer};
    is_tracing = !is_tracing;
}

int qemu_plugin_install(u64 id, const void *info, int argc, char **argv) {
    qemu_plugin_register_vcpu_tb_trans_cb(id, on_translation);
    qemu_plugin_register_vcpu_syscall_cb(id, on_call);
    return 0;
}
