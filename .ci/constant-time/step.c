// Traces a program on the real processor by single steps: step PROGRAM ARGUMENTS...
// It prints what trace.c does. The registers that make up each address come from objdump's listing.
#define _GNU_SOURCE
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ptrace.h>
#include <sys/user.h>
#include <sys/wait.h>
#include <unistd.h>

typedef unsigned long long u64;
#define REGISTER(name) {"%" #name, offsetof(struct user_regs_struct, name) / 8}
static const struct { const char *name; int place; } REGISTERS[] = {
    REGISTER(rax), REGISTER(rbx), REGISTER(rcx), REGISTER(rdx), REGISTER(rsi), REGISTER(rdi),
    REGISTER(rbp), REGISTER(rsp), REGISTER(r8),  REGISTER(r9),  REGISTER(r10), REGISTER(r11),
    REGISTER(r12), REGISTER(r13), REGISTER(r14), REGISTER(r15)};

// For each address of the program: a bit for each register in its memory operands, and these flags.
enum { SPAN = 1 << 26, GATHERS = 1 << 29, CALLS_SYSTEM = 1 << 30 };
static unsigned operands[SPAN];

static void read_listing(const char *program) {
    setenv("PROGRAM", program, 1);
    FILE *listing = popen("objdump -d --no-show-raw-insn \"$PROGRAM\"", "r");
    for (char line[4096], *text; fgets(line, sizeof line, listing);) {
        u64 address = strtoull(line, &text, 16);
        line[strcspn(line, "#<")] = 0;
        if (*text != ':' || address >= SPAN || strstr(text, "lea ") || strstr(text, "nop")) continue;
        if (strstr(text, "syscall")) operands[address] |= CALLS_SYSTEM;
        for (char *end; (text = strchr(text, '(')) && (end = strchr(text, ')')); text = end + 1) {
            *end = 0;
            if (strstr(text, "mm")) operands[address] |= GATHERS;
            for (int i = 0; i < 16; i++)
                if (strstr(text, REGISTERS[i].name)) operands[address] |= 1 << REGISTERS[i].place;
        }
    }
    if (pclose(listing)) exit(2);
}

static u64 mix(u64 digest, u64 word) { return (digest ^ digest >> 32 ^ word) * 0x9e3779b97f4a7c15; }

static pid_t child;
static struct user_regs_struct now;

static void resume(int how) {
    int status;
    if (ptrace(how, child, 0, 0) || waitpid(child, &status, 0) < 0) exit(2);
    if (!WIFSTOPPED(status) || WSTOPSIG(status) != SIGTRAP) exit(WIFEXITED(status) ? WEXITSTATUS(status) : 2);
    ptrace(PTRACE_GETREGS, child, 0, &now);
}

int main(int argc, char **argv) {
    read_listing(argv[1]);
    if (!(child = fork())) {
        if (!ptrace(PTRACE_TRACEME, 0, 0, 0)) execv(argv[1], argv + 1);
        _exit(2);
    }
    waitpid(child, NULL, 0);
    ptrace(PTRACE_SETOPTIONS, child, 0, PTRACE_O_EXITKILL);
    for (;;) {
        resume(PTRACE_SYSCALL);
        if (now.orig_rax != 1 || now.rdx != 0 || now.rax != 0) continue;
        u64 code = 0, memory = 0, instructions = 0;
        for (unsigned uses = 0; !(uses & CALLS_SYSTEM); resume(PTRACE_SINGLESTEP), instructions++) {
            if (now.rip >= SPAN || (uses = operands[now.rip]) & GATHERS) {
                fprintf(stderr, "the address of the instruction at %llx cannot be followed\n", now.rip);
                return 2;
            }
            code = mix(code, now.rip);
            for (int place = 0; place < 27; place++)
                if (uses >> place & 1) memory = mix(memory, ((u64 *)&now)[place]);
        }
        dprintf(1, " %llx:%llx:%llu:0", code, memory, instructions);
    }
}
