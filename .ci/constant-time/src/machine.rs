//! The little that a program needs to run on Linux, or bare under QEMU's emulation of Linux.

use core::arch::asm;
use core::fmt;

/// The numbers of the system calls `write` and `exit_group`.
const CALLS: [usize; 2] = core::cfg_select! {
    target_arch = "x86_64" => [1, 231],
    target_arch = "arm" => [4, 248],
    _ => [64, 94],
};

#[inline(always)]
fn call(number: usize, [a, b, c]: [usize; 3]) {
    // SAFETY: the callers below pass memory that is live, and the calls only read it.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!("syscall", inout("rax") number => _, in("rdi") a, in("rsi") b, in("rdx") c, out("rcx") _, out("r11") _);
        #[cfg(target_arch = "aarch64")]
        asm!("svc 0", in("x8") number, inout("x0") a => _, in("x1") b, in("x2") c);
        #[cfg(target_arch = "arm")]
        asm!("mov r12, r7", "mov r7, r3", "svc 0", "mov r7, r12",
            in("r3") number, inout("r0") a => _, in("r1") b, in("r2") c, out("r12") _);
        #[cfg(target_arch = "riscv32")]
        asm!("ecall", in("a7") number, inout("a0") a => _, in("a1") b, in("a2") c);
    }
}

pub fn exit(status: usize) -> ! {
    loop {
        call(CALLS[1], [status, 0, 0]);
    }
}

pub fn print(text: &str) {
    if !text.is_empty() {
        call(CALLS[0], [1, text.as_ptr().addr(), text.len()]);
    }
}

pub struct Output;

impl fmt::Write for Output {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        print(text);
        Ok(())
    }
}

/// Runs `work` between two empty writes, which start and end a trace and tell where the stack is.
#[inline(never)]
pub fn traced<T>(work: fn(&mut T), state: &mut T) {
    let (work, stack) = (core::hint::black_box(work), 0u8);
    call(CALLS[0], [1, (&raw const stack).addr(), 0]);
    work(state);
    call(CALLS[0], [1, (&raw const stack).addr(), 0]);
}

#[cfg(target_os = "none")]
#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    crate::main();
    exit(0)
}
