//! The rule for default moduli, which is part of the stored format: `x^n - c` with the least `c`
//! that makes it irreducible; else the irreducible with the fewest terms, the least of them when
//! coefficients are compared from the top.

/// The least prime that divides `n > 1`.
pub(crate) const fn least_prime_factor(n: usize) -> usize {
    let mut d = 2;
    while d * d <= n {
        if n.is_multiple_of(d) {
            return d;
        }
        d += 1;
    }
    n
}

/// Whether some `x^n - c` is irreducible, given `p mod 4n`: every prime of `n` must divide `p - 1`,
/// and so must 4 if it divides `n`. Then it is so exactly if `c` is no `r`-th power for those primes.
pub(crate) const fn has_binomial(p_mod_4n: u64, n: usize) -> bool {
    let mut rest = n;
    while rest > 1 {
        let r = least_prime_factor(rest);
        if p_mod_4n % r as u64 != 1 {
            return false;
        }
        rest /= r;
    }
    !n.is_multiple_of(4) || p_mod_4n % 4 == 1
}

/// Steps the lower coefficients of a monic polynomial to the next candidate with three terms or
/// more and a non-zero constant term. Start from all zeros. `largest` is `p - 1`.
pub(crate) const fn next_candidate(lower: &mut [u64], largest: u64) {
    if lower[0] != 0 && lower[0] < largest {
        lower[0] += 1;
        return;
    }
    lower[0] = 1;
    // Terms that can go no further start again from the bottom.
    let (mut restarted, mut i) = (0, 1);
    loop {
        if i == lower.len() {
            restarted += 1;
            break;
        }
        if lower[i] == largest {
            lower[i] = 0;
            if i + 1 < lower.len() && lower[i + 1] == 0 {
                lower[i + 1] = 1;
                break;
            }
            restarted += 1;
        } else if lower[i] != 0 {
            lower[i] += 1;
            break;
        }
        i += 1;
    }
    while restarted > 0 {
        lower[restarted] = 1;
        restarted -= 1;
    }
}
