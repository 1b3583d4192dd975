//! Residues of several words on IFMA: one residue in each lane, one vector for each 52 bits.

use super::fourier::arithmetic::{Arithmetic, Pair, Twiddles};
use super::fourier::layout::shuffled;
use super::limbs::Montgomery;
use super::simd::{Kernel, MAX_LANES, Pinned, Simd};

const MAX_DIGITS: usize = 8;
const MASK: u64 = (1 << 52) - 1;

/// Least first. Those past the modulus's length are never computed.
type Digits<S> = [<S as Simd>::V; MAX_DIGITS];

#[derive(Clone, Copy)]
pub(crate) struct LongLanes<const L: usize> {
    n: [u64; MAX_DIGITS],
    factor: u64,
}

impl<const L: usize> LongLanes<L> {
    /// Whether the digits fit the registers.
    pub(crate) const FITS: bool = 64 * L < 52 * MAX_DIGITS;
    const DIGITS: usize = if Self::FITS { 64 * L / 52 + 1 } else { 0 };
    /// One factor is shifted up by this much, so that the radix is that of the scalar code.
    const EXCESS: usize = (52 * Self::DIGITS).saturating_sub(64 * L);

    pub(crate) const fn new(m: &Montgomery<L>) -> Self {
        let (mut n, mut bit) = ([0; MAX_DIGITS], 0);
        while Self::FITS && bit < 64 * L {
            n[bit / 52] |= (m.n[bit / 64] >> (bit % 64) & 1) << (bit % 52);
            bit += 1;
        }
        Self { n, factor: m.factor }
    }

    /// The digits of the numbers with these words, times `2^shift`.
    #[inline(always)]
    fn digits<S: Simd>(s: S, words: Digits<S>, shift: usize) -> Digits<S> {
        let mut digits = [s.splat64(0); MAX_DIGITS];
        for (i, digit) in digits[..Self::DIGITS].iter_mut().enumerate() {
            for (j, &word) in words[..L].iter().enumerate() {
                *digit = merge(s, *digit, word, (64 * j + shift) as i32 - 52 * i as i32, 64, 52);
            }
            *digit = s.and(*digit, s.splat64(MASK));
        }
        digits
    }

    /// Word `j` of each element in vector `j`.
    #[inline(always)]
    fn transposed<S: Simd>(s: S, cells: &[[u64; L]]) -> Digits<S> {
        let (mut v, flat) = ([s.splat64(0); MAX_DIGITS], cells.as_flattened());
        let (count, step) = Self::PACKING;
        for (i, x) in v[..count].iter_mut().enumerate() {
            *x = s.load_partial(&flat[flat.len().min(i * step)..flat.len().min((i + 1) * step)]);
        }
        for _ in 0..3 {
            v = shuffled::<S, 8, _>(s, v, count);
        }
        v
    }

    /// The vectors that eight elements are loaded into, and the words in each.
    const PACKING: (usize, usize) =
        if L.is_power_of_two() { (L, MAX_LANES) } else { (MAX_LANES, L) };

    /// A factor for each lane.
    #[inline(always)]
    fn factors<S: Simd>(s: S, cells: &[[u64; L]]) -> Digits<S> {
        Self::digits(s, Self::transposed(s, cells), Self::EXCESS)
    }

    /// `x mod n` for `x < 2n`, whose digits may carry. What overflows the last digit is dropped.
    #[inline(always)]
    fn reduce_once<S: Simd>(self, s: S, mut x: Digits<S>) -> Digits<S> {
        let (mask, zero, mut lower) = (s.splat64(MASK), s.splat64(0), x);
        // Adding the complement of `n` carries out exactly if `x >= n`.
        let (mut carry, mut lower_carry) = (zero, s.splat64(1));
        for i in 0..Self::DIGITS {
            let sum = s.add64(x[i], carry);
            (x[i], carry) = (s.and(sum, mask), s.shr64(sum, 52));
            let sum = s.add64(s.add64(x[i], s.splat64(MASK - self.n[i])), lower_carry);
            (lower[i], lower_carry) = (s.and(sum, mask), s.shr64(sum, 52));
        }
        let picks = s.sub64(zero, lower_carry);
        for i in 0..Self::DIGITS {
            x[i] = s.xor(x[i], s.and(s.xor(x[i], lower[i]), picks));
        }
        x
    }

    /// `y *= x`.
    pub(crate) fn mul_slices(&self, level: Pinned, y: &mut [[u64; L]], x: &[[u64; L]]) {
        level.run_on_ifma(Update { lanes: self, y, x: Some(x), scalar: None });
    }

    /// `y += c * x`, or `y *= c` without an `x`.
    pub(crate) fn scale(
        &self,
        level: Pinned,
        y: &mut [[u64; L]],
        c: &[u64; L],
        x: Option<&[[u64; L]]>,
    ) {
        level.run_on_ifma(Update { lanes: self, y, x, scalar: Some(c) });
    }
}

/// `target` with the bits of `source` that reach it when moved up by `shift`, for these widths.
#[inline(always)]
fn merge<S: Simd>(
    s: S,
    target: S::V,
    source: S::V,
    shift: i32,
    source_bits: i32,
    target_bits: i32,
) -> S::V {
    match shift {
        _ if shift >= target_bits || -shift >= source_bits => target,
        0.. => s.xor(target, s.shl64(source, shift as u32)),
        _ => s.xor(target, s.shr64(source, -shift as u32)),
    }
}

impl<const L: usize> Arithmetic for LongLanes<L> {
    type Cell = [u64; L];
    type Vector<S: Simd> = Digits<S>;
    type Factor<S: Simd> = Digits<S>;
    const HAS_COMPANIONS: bool = false;

    #[inline(always)]
    fn width<S: Simd>() -> usize {
        MAX_LANES
    }

    #[inline(always)]
    fn run<K: Kernel>(level: Pinned, kernel: K) -> K::Output {
        level.run_on_ifma(kernel)
    }

    #[inline(always)]
    fn load<S: Simd>(s: S, cells: &[[u64; L]]) -> Digits<S> {
        Self::digits(s, Self::transposed(s, cells), 0)
    }

    #[inline(always)]
    fn store<S: Simd>(s: S, cells: &mut [[u64; L]], x: Digits<S>) {
        let (mut v, flat) = ([s.splat64(0); MAX_DIGITS], cells.as_flattened_mut());
        for (j, word) in v[..L].iter_mut().enumerate() {
            for (i, &digit) in x[..Self::DIGITS].iter().enumerate() {
                *word = merge(s, *word, digit, 52 * i as i32 - 64 * j as i32, 52, 64);
            }
        }
        let ((count, step), length) = (Self::PACKING, flat.len());
        for _ in 0..count.ilog2() {
            v = shuffled::<S, 8, _>(s, v, count);
        }
        for (i, &x) in v[..count].iter().enumerate() {
            s.store_partial(&mut flat[length.min(i * step)..length.min((i + 1) * step)], x);
        }
    }

    #[inline(always)]
    fn zip<S: Simd>(s: S, mut x: Digits<S>, mut y: Digits<S>) -> Pair<Self, S> {
        for i in 0..Self::DIGITS {
            (x[i], y[i]) = s.zip64(x[i], y[i]);
        }
        (x, y)
    }

    #[inline(always)]
    fn unzip<S: Simd>(s: S, mut x: Digits<S>, mut y: Digits<S>) -> Pair<Self, S> {
        for i in 0..Self::DIGITS {
            (x[i], y[i]) = s.unzip64(x[i], y[i]);
        }
        (x, y)
    }

    #[inline(always)]
    fn factor<S: Simd>(s: S, table: Twiddles<[u64; L]>, first: usize, count: usize) -> Digits<S> {
        let (cells, mut words) = (&table.values[first..first + count], [s.splat64(0); MAX_DIGITS]);
        if count > 1 {
            return Self::factors(
                s,
                &core::array::from_fn::<_, MAX_LANES, _>(|i| cells[i % count]),
            );
        }
        for (lanes, &word) in words.iter_mut().zip(&cells[0]) {
            *lanes = s.splat64(word);
        }
        Self::digits(s, words, Self::EXCESS)
    }

    #[inline(always)]
    fn add<S: Simd>(self, s: S, mut x: Digits<S>, y: Digits<S>) -> Digits<S> {
        for i in 0..Self::DIGITS {
            x[i] = s.add64(x[i], y[i]);
        }
        self.reduce_once(s, x)
    }

    /// Adds `n` and the complement of `y`.
    #[inline(always)]
    fn sub<S: Simd>(self, s: S, mut x: Digits<S>, y: Digits<S>) -> Digits<S> {
        for i in 0..Self::DIGITS {
            x[i] = s.sub64(s.add64(x[i], s.splat64(self.n[i] + MASK + u64::from(i == 0))), y[i]);
        }
        self.reduce_once(s, x)
    }

    #[inline(always)]
    fn mul<S: Simd>(self, s: S, x: Digits<S>, w: Digits<S>) -> Digits<S> {
        let zero = s.splat64(0);
        let mut sum = [zero; MAX_DIGITS];
        for &digit in &w[..Self::DIGITS] {
            // What moves down a place is summed apart, so that little waits for `q`.
            let mut next = [zero; MAX_DIGITS];
            let low = s.add_product_low52(sum[0], x[0], digit);
            let q = s.add_product_low52(zero, low, s.splat64(self.factor));
            let carry = s.shr64(s.add64(low, s.splat64(MASK)), 52);
            for j in 0..Self::DIGITS {
                let is_inner = j + 1 < Self::DIGITS;
                let above =
                    if is_inner { s.add_product_low52(sum[j + 1], x[j + 1], digit) } else { zero };
                next[j] = s.add_product_high52(
                    s.add_product_high52(above, x[j], digit),
                    q,
                    s.splat64(self.n[j]),
                );
                if is_inner {
                    let start = if j == 0 { carry } else { zero };
                    next[j] =
                        s.add64(next[j], s.add_product_low52(start, q, s.splat64(self.n[j + 1])));
                }
            }
            sum = next;
        }
        self.reduce_once(s, sum)
    }
}

/// `y += scalar * x`, `y *= scalar` or `y *= x`, by what is given.
struct Update<'a, const L: usize> {
    lanes: &'a LongLanes<L>,
    y: &'a mut [[u64; L]],
    x: Option<&'a [[u64; L]]>,
    scalar: Option<&'a [u64; L]>,
}

impl<const L: usize> Kernel for Update<'_, L> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self { lanes: &lanes, y, x, scalar } = self;
        assert!(x.is_none_or(|x| x.len() == y.len()), "the slices differ in length");
        let values = &[*scalar.unwrap_or(&[0; L])];
        let c = LongLanes::factor(s, Twiddles { values, companions: values }, 0, 1);
        macro_rules! update {
            ($y:expr, $start:expr) => {{
                let old = LongLanes::load(s, $y);
                let (a, b) = match (x, scalar) {
                    (None, _) => (old, c),
                    (Some(x), Some(_)) => (LongLanes::load(s, &x[$start..][..$y.len()]), c),
                    (Some(x), None) => (old, LongLanes::factors(s, &x[$start..][..$y.len()])),
                };
                let product = lanes.mul(s, a, b);
                LongLanes::store(
                    s,
                    $y,
                    if x.is_some() && scalar.is_some() {
                        lanes.add(s, old, product)
                    } else {
                        product
                    },
                );
            }};
        }
        let (whole, rest) = y.as_chunks_mut::<MAX_LANES>();
        for (i, y) in whole.iter_mut().enumerate() {
            update!(y, i * MAX_LANES);
        }
        if !rest.is_empty() {
            update!(rest, whole.len() * MAX_LANES);
        }
    }
}
