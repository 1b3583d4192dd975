//! Selection without a branch. The optimiser turns masks, and even hinted selections, into branches
//! where it expects a gain, so the instruction is spelled out or the mask hidden from it.

use super::carry::{Carry, Limb, limbs_of, opaque, sign_mask};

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
        all(target_arch = "aarch64", target_pointer_width = "64") => {
            let chosen;
            // SAFETY: the instructions touch only registers and flags.
            unsafe {
                core::arch::asm!("cmp {a}, {b}", "csel {chosen}, {yes}, {no}, lo",
                    a = in(reg) a, b = in(reg) b, yes = in(reg) yes, no = in(reg) no,
                    chosen = lateout(reg) chosen, options(pure, nomem, nostack));
            }
            chosen
        }
        _ => select(super::carry::sub_borrow(a, b, Carry::default()).1, yes, no),
    }
}

/// `yes` if the condition is set, else `no`.
#[inline(always)]
#[allow(clippy::useless_conversion, reason = "a limb has 32 bits on some targets")]
pub(crate) fn select(condition: Carry, yes: u64, no: u64) -> u64 {
    if cfg!(target_arch = "x86_64") {
        return if_less(0, condition.into(), yes, no);
    }
    let mask = u64::from(opaque(Limb::from(condition).wrapping_neg()));
    no ^ (yes ^ no) & (mask | mask.unbounded_shl(Limb::BITS))
}

/// `yes` if the mask is all ones, `no` if it is zero.
#[inline(always)]
#[allow(clippy::useless_conversion, reason = "a limb has 32 bits on some targets")]
pub(crate) fn select_limb(mask: Limb, yes: Limb, no: Limb) -> Limb {
    if cfg!(target_arch = "x86_64") {
        return if_less(0, mask.into(), yes.into(), no.into()) as Limb;
    }
    no ^ (yes ^ no) & opaque(mask)
}

/// 1 if `x` is zero, else 0. The optimiser would rebuild a comparison from subtle's own test.
#[inline(always)]
pub(crate) fn is_zero(x: u64) -> u8 {
    let x = opaque(limbs_of(x).into_iter().fold(0, |bits, limb| bits | limb));
    sign_mask(x | x.wrapping_neg()).wrapping_add(1) as u8
}
