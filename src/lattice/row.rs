//! Integer vectors for the inner loop of LLL: exact `f64`s while the entries are short, and words
//! of one common width while they are long. Neither allocates in a row operation, as a rule.

use alloc::vec;
use alloc::vec::Vec;

use crate::integer::Integer;
use crate::integer::dyadic::scale_float;

pub(super) const LANES: usize = 8;
/// Floats in groups that the compiler turns into vectors. The order of the operations is the same
/// on every processor, and so is the result.
pub(super) type Group = [f64; LANES];

/// Integers below this are exact in an `f64`, and so are their sums.
const EXACT: f64 = (1u64 << 52) as f64;
/// Bits kept free for the sums between two calls of `refresh`.
const HEADROOM: usize = 24;

#[inline(always)]
pub(super) fn lane_products(a: &[Group], b: &[Group]) -> Group {
    let mut sums = [0.0; LANES];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..LANES {
            sums[lane] += a[lane] * b[lane];
        }
    }
    sums
}

#[inline(always)]
pub(super) fn total(x: Group) -> f64 {
    ((x[0] + x[4]) + (x[2] + x[6])) + ((x[1] + x[5]) + (x[3] + x[7]))
}

#[inline(always)]
pub(super) fn dot(a: &[Group], b: &[Group]) -> f64 {
    total(lane_products(a, b))
}

/// `y -= c * x`.
#[inline(always)]
pub(super) fn subtract(y: &mut [Group], c: f64, x: &[Group]) {
    for (y, x) in y.iter_mut().zip(x) {
        let (old, x) = (*y, *x);
        *y = core::array::from_fn(|lane| old[lane] - c * x[lane]);
    }
}

#[derive(Clone, Default)]
pub(super) struct Row {
    /// The entries divided by `2^exponent`, each within `2^-52` of the largest. Zeros at the end may
    /// be missing. For long entries this is stale until `refresh`.
    pub(super) floats: Vec<Group>,
    pub(super) exponent: i64,
    /// No short entry is larger.
    bound: f64,
    /// The long entries in two's complement, `width` words each.
    words: Vec<u64>,
    /// Zero while the entries are short.
    width: usize,
}

impl Row {
    pub(super) fn new(entries: &[&Integer]) -> Self {
        let length = entries.iter().rposition(|x| !x.is_zero()).map_or(0, |last| last + 1);
        let width = entries.iter().map(|x| x.bits()).max().unwrap_or(0) / 64 + 1;
        let floats = vec![[0.0; LANES]; length.div_ceil(LANES)];
        let mut words = vec![0; floats.len() * LANES * width];
        for (slot, entry) in words.chunks_mut(width).zip(entries) {
            add_multiple(slot, entry.signum().into(), &entry.words(), false);
        }
        let mut row = Self { floats, words, width, ..Self::default() };
        row.refresh();
        row
    }

    pub(super) fn entry(&self, index: usize) -> Integer {
        match self.floats.as_flattened().get(index) {
            None => Integer::ZERO,
            Some(&short) if self.width == 0 => (short as i64).into(),
            Some(_) => {
                let words = &self.words[index * self.width..][..self.width];
                let borrow = Integer::from(u8::from(is_negative(words))) << (64 * self.width);
                Integer::from_words(false, words) - borrow
            }
        }
    }

    #[inline(always)]
    pub(super) fn is_short(&self) -> bool {
        self.width == 0
    }

    /// Takes off `multiple * 2^shift` times `source`, for an integer `multiple` below 2^53.
    #[inline(always)]
    pub(super) fn subtract(&mut self, multiple: f64, shift: usize, source: &Self) {
        if self.floats.len() < source.floats.len() {
            self.lengthen(source.floats.len());
        }
        if self.width + source.width + shift == 0 {
            let growth = multiple.abs() * source.bound;
            if self.bound + growth >= EXACT {
                self.tighten();
            }
            if self.bound + growth < EXACT {
                self.bound += growth;
                return subtract(&mut self.floats, multiple, &source.floats);
            }
        }
        self.subtract_long(multiple as i64, shift, source);
    }

    #[cold]
    fn lengthen(&mut self, groups: usize) {
        self.floats.resize(groups, [0.0; LANES]);
        self.words.resize(groups * LANES * self.width, 0);
    }

    #[inline(always)]
    fn tighten(&mut self) {
        let mut largest = [0.0; LANES];
        for group in &self.floats {
            for lane in 0..LANES {
                let size = group[lane].abs();
                largest[lane] = if size > largest[lane] { size } else { largest[lane] };
            }
        }
        self.bound = total(largest);
    }

    #[inline(never)]
    fn subtract_long(&mut self, multiple: i64, shift: usize, source: &Self) {
        let bits = source.exponent as usize + 53 + shift + multiple.unsigned_abs().ilog2() as usize;
        self.set_width(self.width.max((bits + HEADROOM) / 64 + 1));
        let scaled = -(i128::from(multiple) << (shift % 64));
        let low = scaled as i64;
        let high = ((scaled - i128::from(low)) >> 64) as i64;
        for (factor, offset) in [(low, shift / 64), (high, shift / 64 + 1)] {
            if factor == 0 || offset >= self.width {
                continue;
            }
            let targets = self.words.chunks_exact_mut(self.width);
            if source.width == 0 {
                for (y, &x) in targets.zip(source.floats.as_flattened()) {
                    add_multiple(&mut y[offset..], factor, &[x as i64 as u64], x < 0.0);
                }
            } else {
                let pairs = targets.zip(source.words.chunks_exact(source.width));
                for (y, x) in pairs.filter(|(_, x)| x.iter().any(|&word| word != 0)) {
                    add_multiple(&mut y[offset..], factor, x, is_negative(x));
                }
            }
        }
    }

    /// Needs entries that fit.
    fn set_width(&mut self, width: usize) {
        if width == self.width {
            return;
        }
        let mut words = vec![0; self.floats.len() * LANES * width];
        for (i, slot) in words.chunks_exact_mut(width).enumerate() {
            let short = [self.floats.as_flattened()[i] as i64 as u64];
            let old =
                if self.width == 0 { &short } else { &self.words[i * self.width..][..self.width] };
            let kept = old.len().min(width);
            slot[..kept].copy_from_slice(&old[..kept]);
            slot[kept..].fill(if is_negative(old) { u64::MAX } else { 0 });
        }
        (self.words, self.width) = (words, width);
    }

    /// Brings the floats up to date, and shrinks the storage.
    #[inline(always)]
    pub(super) fn refresh(&mut self) {
        if self.width > 0 {
            self.refresh_long();
        }
        self.tighten();
    }

    #[inline(never)]
    fn refresh_long(&mut self) {
        let length = |words: &[u64]| {
            let fill = if is_negative(words) { u64::MAX } else { 0 };
            let top = words.iter().rposition(|&word| word != fill);
            top.map_or(0, |top| 64 * top + 1 + (words[top] ^ fill).ilog2() as usize)
        };
        let bits = self.words.chunks_exact(self.width).map(length).max().unwrap_or(0);
        let shift = bits.saturating_sub(62);
        self.exponent = bits.saturating_sub(52) as i64;
        let scale = scale_float(1.0, shift as i64 - self.exponent);
        let entries = self.words.chunks_exact(self.width);
        for (float, words) in self.floats.as_flattened_mut().iter_mut().zip(entries) {
            let fill = if is_negative(words) { u64::MAX } else { 0 };
            let word = |k: usize| u128::from(words.get(shift / 64 + k).copied().unwrap_or(fill));
            *float = ((word(1) << 64 | word(0)) >> (shift % 64)) as i64 as f64 * scale;
        }
        if bits <= 49 {
            self.width = 0;
            self.words.clear();
        } else {
            self.set_width((bits + HEADROOM) / 64 + 1);
        }
    }
}

#[inline(always)]
fn is_negative(words: &[u64]) -> bool {
    words[words.len() - 1] >> 63 == 1
}

/// `y += factor * x` modulo the width of `y`, where `x` is in two's complement if it `is_negative`.
#[inline(always)]
fn add_multiple(y: &mut [u64], factor: i64, x: &[u64], is_negative: bool) {
    let (low, high) = y.split_at_mut(x.len().min(y.len()));
    let mut carry = 0i128;
    for (y, &x) in low.iter_mut().zip(x) {
        carry = carry.wrapping_add(i128::from(factor) * i128::from(x)).wrapping_add((*y).into());
        (*y, carry) = (carry as u64, carry >> 64);
    }
    carry -= if is_negative { factor.into() } else { 0 };
    for y in high {
        if carry == 0 {
            break;
        }
        carry += i128::from(*y);
        (*y, carry) = (carry as u64, carry >> 64);
    }
}
