//! Selection without a branch. The optimiser turns masks, and even hinted selections, into branches
//! where it expects a gain, so the instruction is spelled out or the mask hidden from it.

/// `yes` if `a < b`, else `no`.
#[inline(always)]
pub(crate) fn if_less(a: u64, b: u64, yes: u64, no: u64) -> u64 {
    core::cfg_select! {
        target_arch = "x86_64" => {
            let mut chosen = no;
            // SAFETY: the instructions touch only registers and flags.
            unsafe {
                core::arch::asm!("cmp {a}, {b}", "cmovb {chosen}, {yes}",
                    a = in(reg) a, b = in(reg) b, yes = in(reg) yes, chosen = inout(reg) chosen,
                    options(pure, nomem, nostack));
            }
            chosen
        }
        _ => {
            let borrow = (!a & b | !(a ^ b) & a.wrapping_sub(b)) >> 63;
            no ^ (yes ^ no) & core::hint::black_box(borrow.wrapping_neg())
        }
    }
}
