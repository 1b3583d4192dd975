//! Montgomery's products of four and six words, and the rows of longer products, on x86-64 with the two
//! carry chains of ADX, which the compiler does not use.

use super::carry::add_words;

/// One round of the product of four words with a spare bit, on two carry chains at once.
///
/// # Safety
/// The processor must have BMI2 and ADX.
#[inline(always)]
pub(super) unsafe fn round_of_four(
    t: [u64; 4],
    a: &[u64; 4],
    digit: u64,
    n: &[u64; 4],
    factor: u64,
) -> [u64; 4] {
    let [mut t0, mut t1, mut t2, mut t3] = t;
    let mut t4: u64;
    // SAFETY: the caller vouches for the instructions, and the only memory read is `n`.
    unsafe {
        core::arch::asm!(
            "xor {low:e}, {low:e}",
            "mulx {t4}, {low}, {a0}", "adox {t0}, {low}", "adcx {t1}, {t4}",
            "mulx {t4}, {low}, {a1}", "adox {t1}, {low}", "adcx {t2}, {t4}",
            "mulx {t4}, {low}, {a2}", "adox {t2}, {low}", "adcx {t3}, {t4}",
            "mulx {t4}, {low}, {a3}", "adox {t3}, {low}",
            "mov {low:e}, 0", "adcx {t4}, {low}", "adox {t4}, {low}",
            a0 = in(reg) a[0], a1 = in(reg) a[1], a2 = in(reg) a[2], a3 = in(reg) a[3], in("rdx") digit,
            t0 = inout(reg) t0, t1 = inout(reg) t1, t2 = inout(reg) t2, t3 = inout(reg) t3,
            t4 = out(reg) t4, low = out(reg) _, options(pure, nomem, nostack),
        );
        core::arch::asm!(
            "xor {low:e}, {low:e}",
            "mulx {high}, {low}, qword ptr [{n}]", "adox {t0}, {low}", "adcx {t1}, {high}",
            "mulx {high}, {low}, qword ptr [{n} + 8]", "adox {t1}, {low}", "adcx {t2}, {high}",
            "mulx {high}, {low}, qword ptr [{n} + 16]", "adox {t2}, {low}", "adcx {t3}, {high}",
            "mulx {high}, {low}, qword ptr [{n} + 24]", "adox {t3}, {low}", "adcx {t4}, {high}",
            // The lowest word is zero by now.
            "adox {t4}, {t0}",
            n = in(reg) n, in("rdx") t0.wrapping_mul(factor),
            t0 = inout(reg) t0 => _, t1 = inout(reg) t1, t2 = inout(reg) t2, t3 = inout(reg) t3,
            t4 = inout(reg) t4, low = out(reg) _, high = out(reg) _, options(pure, readonly, nostack),
        );
    }
    [t1, t2, t3, t4]
}

/// `x mod n` for `x < 2n`, selecting straight on the borrow.
#[inline(always)]
pub(super) fn reduce_four(x: [u64; 4], n: &[u64; 4]) -> [u64; 4] {
    let mut r = x;
    // SAFETY: every x86-64 has these instructions, and the only memory read is `n`.
    unsafe {
        core::arch::asm!(
            "sub {0}, [{n}]", "sbb {1}, [{n} + 8]", "sbb {2}, [{n} + 16]", "sbb {3}, [{n} + 24]",
            "cmovc {0}, {4}", "cmovc {1}, {5}", "cmovc {2}, {6}", "cmovc {3}, {7}",
            inout(reg) r[0], inout(reg) r[1], inout(reg) r[2], inout(reg) r[3],
            in(reg) x[0], in(reg) x[1], in(reg) x[2], in(reg) x[3], n = in(reg) n,
            options(pure, readonly, nostack),
        );
    }
    r
}

/// Adds `$words * $digit` to the words of `$t` from `$start` on. The sum cannot overflow. The last
/// instruction, which may be given, adds the last carry.
macro_rules! add_row {
    ($t:ident[$start:literal], $words:expr, $digit:expr; $($j:literal)*; $top:literal) => {
        add_row!($t[$start], $words, $digit; $($j)*; $top, concat!("mov {low:e}, 0; adox {", $top, "}, {low}"))
    };
    ($t:ident[$start:literal], $words:expr, $digit:expr; $($j:literal)*; $top:literal, $last:expr) => {
        // SAFETY: the caller vouches for the instructions, and the only memory read is the words.
        unsafe {
            core::arch::asm!(
                "xor {low:e}, {low:e}",
                "mulx {high}, {low}, qword ptr [{words}]", "adox {0}, {low}",
                $(
                    concat!("adcx {", $j, "}, {high}"),
                    concat!("mulx {high}, {low}, qword ptr [{words} + 8 * ", $j, "]"),
                    concat!("adox {", $j, "}, {low}"),
                )*
                concat!("adcx {", $top, "}, {high}"),
                $last,
                inout(reg) $t[$start], $(inout(reg) $t[$start + $j],)* inout(reg) $t[$start + $top],
                words = in(reg) $words[..$top].as_ptr(), in("rdx") $digit,
                low = out(reg) _, high = out(reg) _, options(pure, readonly, nostack),
            );
        }
    };
}

/// `words * digit`, on one carry chain.
///
/// # Safety
/// The processor must have BMI2.
#[inline(always)]
unsafe fn first_row(words: &[u64; 6], digit: u64) -> [u64; 7] {
    let mut t = [0; 7];
    // SAFETY: the caller vouches for the instructions, and the only memory read is the words.
    unsafe {
        core::arch::asm!(
            "mulx {1}, {0}, qword ptr [{words}]",
            "mulx {2}, {low}, qword ptr [{words} + 8]", "add {1}, {low}",
            "mulx {3}, {low}, qword ptr [{words} + 16]", "adc {2}, {low}",
            "mulx {4}, {low}, qword ptr [{words} + 24]", "adc {3}, {low}",
            "mulx {5}, {low}, qword ptr [{words} + 32]", "adc {4}, {low}",
            "mulx {6}, {low}, qword ptr [{words} + 40]", "adc {5}, {low}", "adc {6}, 0",
            out(reg) t[0], out(reg) t[1], out(reg) t[2], out(reg) t[3], out(reg) t[4], out(reg) t[5],
            out(reg) t[6], words = in(reg) words, in("rdx") digit, low = out(reg) _,
            options(pure, readonly, nostack),
        );
    }
    t
}

/// Adds the multiple of `n` that clears the lowest word, and moves that zero to the top.
///
/// # Safety
/// The processor must have BMI2 and ADX.
#[inline(always)]
unsafe fn shifted(mut t: [u64; 7], n: &[u64; 6], factor: u64) -> [u64; 7] {
    add_row!(t[0], n, t[0].wrapping_mul(factor); 1 2 3 4 5; 6, "adox {6}, {0}");
    [t[1], t[2], t[3], t[4], t[5], t[6], t[0]]
}

/// The product of six words with a spare bit, below `2n`. The words of `a` no longer fit the registers.
///
/// # Safety
/// The processor must have BMI2 and ADX.
#[inline(always)]
pub(super) unsafe fn product_of_six(
    a: &[u64; 6],
    b: &[u64; 6],
    n: &[u64; 6],
    factor: u64,
) -> [u64; 6] {
    // SAFETY: the caller vouches for the instructions.
    let mut t = unsafe { shifted(first_row(a, b[0]), n, factor) };
    for &digit in &b[1..] {
        add_row!(t[0], a, digit; 1 2 3 4 5; 6);
        // SAFETY: the caller vouches for the instructions.
        t = unsafe { shifted(t, n, factor) };
    }
    let [product @ .., _] = t;
    product
}

/// The square of a value below `2n`, again below `2n`, for a modulus with three spare bits. Each word
/// is multiplied by itself and by twice what lies above it.
///
/// # Safety
/// The processor must have BMI2 and ADX.
#[inline(always)]
pub(super) unsafe fn square_of_six(a: [u64; 6], n: &[u64; 6], factor: u64) -> [u64; 6] {
    let mut row = add_words(&a, &a).0;
    (row[0], row[1]) = (a[0], a[1] << 1);
    // SAFETY: the caller vouches for the instructions.
    let mut t = unsafe { shifted(first_row(&row, a[0]), n, factor) };
    macro_rules! rounds {
        ($($i:literal: $($j:literal)*; $top:literal,)*) => {$(
            row[$i] = a[$i];
            if let (Some(doubled), Some(next)) = (row.get_mut($i + 1), a.get($i + 1)) {
                *doubled = next << 1;
            }
            add_row!(t[$i], row[$i..], a[$i]; $($j)*; $top);
            // SAFETY: as above.
            t = unsafe { shifted(t, n, factor) };
        )*};
    }
    rounds!(1: 1 2 3 4; 5, 2: 1 2 3; 4, 3: 1 2; 3, 4: 1; 2, 5: ; 1,);
    let [square @ .., _] = t;
    square
}

/// `x mod n` for `x < 2n`, selecting straight on the borrow.
#[inline(always)]
pub(super) fn reduce_six(lazy: [u64; 6], n: &[u64; 6]) -> [u64; 6] {
    let mut r = lazy;
    // SAFETY: every x86-64 has these instructions, and the only memory read is `n` and `lazy`.
    unsafe {
        core::arch::asm!(
            "sub {0}, [{n}]", "sbb {1}, [{n} + 8]", "sbb {2}, [{n} + 16]",
            "sbb {3}, [{n} + 24]", "sbb {4}, [{n} + 32]", "sbb {5}, [{n} + 40]",
            "cmovc {0}, [{x}]", "cmovc {1}, [{x} + 8]", "cmovc {2}, [{x} + 16]",
            "cmovc {3}, [{x} + 24]", "cmovc {4}, [{x} + 32]", "cmovc {5}, [{x} + 40]",
            inout(reg) r[0], inout(reg) r[1], inout(reg) r[2], inout(reg) r[3], inout(reg) r[4],
            inout(reg) r[5], n = in(reg) n, x = in(reg) &lazy, options(pure, readonly, nostack),
        );
    }
    r
}

/// `sum += digit * words`; returns the carry.
///
/// # Safety
/// The processor must have BMI2 and ADX, and the slices one length.
#[cfg(feature = "polynomials")]
#[inline(always)]
pub(super) unsafe fn add_long_row(sum: &mut [u64], digit: u64, words: &[u64]) -> u64 {
    macro_rules! word {
        ($offset:literal, $old:literal, $new:literal) => {
            concat!(
                "mulx {",
                $new,
                "}, {low}, qword ptr [{words} + ",
                $offset,
                "]\n",
                "adcx {low}, {",
                $old,
                "}\n",
                "adox {low}, qword ptr [{sum} + ",
                $offset,
                "]\n",
                "mov qword ptr [{sum} + ",
                $offset,
                "], {low}"
            )
        };
    }
    let mut carry = 0;
    // SAFETY: the caller vouches for the instructions, and each slice is passed once. A high word has
    // room for the overflow flag, which counting down then leaves clear.
    unsafe {
        core::arch::asm!(
            "test {length:l}, 1", "jz 2f",
            word!(0, "carry", "high"),
            "mov {carry}, {high}", "adox {carry}, {zero}", "adc {carry}, 0",
            "add {words}, 8", "add {sum}, 8",
            "2:",
            "test {length:l}, 2", "jz 3f",
            word!(0, "carry", "high"), word!(8, "high", "carry"),
            "adox {carry}, {zero}", "adc {carry}, 0",
            "add {words}, 16", "add {sum}, 16",
            "3:",
            "shr {length}, 2", "test {length}, {length}", "jz 5f",
            "4:",
            word!(0, "carry", "high"), word!(8, "high", "carry"),
            word!(16, "carry", "high"), word!(24, "high", "carry"),
            "adox {carry}, {zero}", "lea {words}, [{words} + 32]", "lea {sum}, [{sum} + 32]",
            "dec {length}", "jnz 4b",
            "adc {carry}, 0",
            "5:",
            carry = inout(reg) carry, high = out(reg) _, low = out(reg) _, zero = in(reg) 0u64,
            words = inout(reg) words.as_ptr() => _, sum = inout(reg) sum.as_mut_ptr() => _,
            length = inout(reg) words.len() => _, in("rdx") digit, options(nostack),
        );
    }
    carry
}
