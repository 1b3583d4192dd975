//! Arithmetic modulo `x^N + 1` and a constant prime, on tables that are built at compile time.
//!
//! The transform splits `x^N + 1` as far as the prime's roots of unity go, into blocks
//! `x^degree - root^(2 i + 1)` in the bit-reversed order of `i`.

use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::{Add, Mul, Sub};

use super::arithmetic::{Scalars, Twiddles};
use super::binomial::{self, MAX_DEGREE, transposed};
use super::layout::reversed;
use super::passes::{Passes, scale};
use super::words::{WordArithmetic, radix_ratio, twiddle, with_word_arithmetic};
use crate::kernel::cell::{
    Plain, Transparent, Word, narrow, recast, recast_mut, transparent, widen,
};
use crate::kernel::modulus::{Modulus, constant, runtime};
use crate::kernel::simd::{HAS_VECTORS, Kernel, MAX_LANES, Pinned, Simd};

/// The ring, split by this root, or by the least one that serves if `ROOT` is zero.
pub(crate) struct Split<const P: u64, const N: usize, const ROOT: u64>;

const fn mul(a: u64, b: u64, n: u64) -> u64 {
    (a as u128 * b as u128 % n as u128) as u64
}

const fn pow(base: u64, exponent: u64, n: u64) -> u64 {
    let m = Modulus::tuned(n);
    constant::decode(&m, constant::pow(&m, constant::encode(&m, base), exponent))
}

impl<const P: u64, const N: usize, const ROOT: u64> Split<P, N, ROOT> {
    const BLOCKS: usize = {
        let most = 1u64 << (P - 1).trailing_zeros() >> 1;
        if most < N as u64 { most as usize } else { N }
    };
    /// Whether the blocks are short enough. If not, nothing else here may be called.
    pub(crate) const APPLIES: bool = N.is_power_of_two() && Self::BLOCKS * MAX_DEGREE >= N;
    pub(crate) const DEGREE: usize = if Self::APPLIES { N / Self::BLOCKS } else { 1 };
    pub(crate) const ROOT: u64 = if !Self::APPLIES {
        0
    } else if ROOT != 0 {
        assert!(
            ROOT < P && pow(ROOT, Self::BLOCKS as u64, P) == P - 1,
            "the root's order must be 2N, or the largest power of two that the prime allows"
        );
        ROOT
    } else {
        let mut non_residue = 2;
        while pow(non_residue, P / 2, P) == 1 {
            non_residue += 1;
        }
        let first = pow(non_residue, P / 2 / Self::BLOCKS as u64, P);
        let (step, mut root, mut least, mut i) = (mul(first, first, P), first, first, 1);
        while i < Self::BLOCKS {
            root = mul(root, step, P);
            (least, i) = (if root < least { root } else { least }, i + 1);
        }
        least
    };

    /// The twiddles for this power of the root, then the constants of the blocks that are left.
    const fn powers(exponent: u64) -> [u64; N] {
        let (mut powers, blocks) = ([0; N], if Self::APPLIES { Self::BLOCKS } else { 0 });
        let (root, mut w, mut i) = (pow(Self::ROOT, exponent, P), 1, 0);
        while i < blocks {
            let place = reversed(i, blocks.ilog2());
            powers[place] = w;
            if Self::DEGREE > 1 {
                powers[blocks + place] = mul(mul(w, w, P), root, P);
            }
            (w, i) = (mul(w, root, P), i + 1);
        }
        powers
    }

    pub(crate) fn forward<W: Word>(words: &mut [W; N]) {
        if const { !HAS_VECTORS } {
            return Serial::<P, N, ROOT>::forward(words);
        }
        with_word_arithmetic!(P, 16, A => On::<A, P, N, ROOT>::forward(words))
    }

    pub(crate) fn inverse<W: Word>(words: &mut [W; N]) {
        if const { !HAS_VECTORS } {
            return Serial::<P, N, ROOT>::inverse(words);
        }
        with_word_arithmetic!(P, 16, A => On::<A, P, N, ROOT>::inverse(words))
    }

    /// The product, of transformed values or of coefficients.
    #[inline]
    pub(crate) fn product<W: Plain + Transparent<Inner: Word>, const ARE_VALUES: bool>(
        a: &[W; N],
        b: &[W; N],
    ) -> [W; N] {
        if const { !HAS_VECTORS } {
            let mut product = *a;
            let words = W::peel_mut(&mut product).as_mut_array().zip(W::peel(b).as_array());
            let (a, b) = words.expect("the length is N");
            Serial::<P, N, ROOT>::multiply(a, b, ARE_VALUES);
            return product;
        }
        with_word_arithmetic!(P, 16, A => On::<A, P, N, ROOT>::product::<W, ARE_VALUES>(a, b))
    }
}

/// A vector that straddles two cache lines loads at half the speed.
#[cfg_attr(target_arch = "x86_64", repr(align(64)))]
struct Aligned<T>(T);

type Table<C, const N: usize> = Aligned<[[C; N]; 2]>;

struct On<A, const P: u64, const N: usize, const ROOT: u64>(PhantomData<A>);

impl<A: WordArithmetic, const P: u64, const N: usize, const ROOT: u64> On<A, P, N, ROOT> {
    const BLOCKS: usize = Split::<P, N, ROOT>::BLOCKS;
    const DEGREE: usize = Split::<P, N, ROOT>::DEGREE;
    /// Constants are evaluated even for the arithmetics that are not chosen.
    const IS_USED: bool = HAS_VECTORS
        && Split::<P, N, ROOT>::APPLIES
        && with_word_arithmetic!(P, 16, B => B::BITS == A::BITS);
    // A constant of a generic type cannot be borrowed for good, so there is one for each width.
    const QUARTERS: &'static [Table<u16, N>; 2] = &[Self::table(1), Self::table(P - 2)];
    const HALVES: &'static [Table<u32, N>; 2] = &[Self::table(1), Self::table(P - 2)];
    const WORDS: &'static [Table<u64, N>; 2] = &[Self::table(1), Self::table(P - 2)];
    /// What follows the way back, a product, and both.
    const SCALES: [[A::Cell; 2]; 3] = {
        let (shrink, ratio) = (pow(Self::BLOCKS as u64, P - 2, P), radix_ratio::<A>(P));
        [twiddle::<A>(shrink, P), twiddle::<A>(ratio, P), twiddle::<A>(mul(shrink, ratio, P), P)]
    };

    const fn table<C: Plain>(exponent: u64) -> Table<C, N> {
        let (mut table, mut i) = ([[narrow(0); N]; 2], 0);
        if Self::IS_USED && size_of::<C>() == size_of::<A::Cell>() {
            let powers = Split::<P, N, ROOT>::powers(exponent);
            while i < N {
                let [value, companion] = twiddle::<A>(powers[i], P);
                (table[0][i], table[1][i]) = (narrow(widen(value)), narrow(widen(companion)));
                i += 1;
            }
        }
        Aligned(table)
    }

    #[inline(always)]
    fn twiddles(is_forward: bool) -> Twiddles<'static, A::Cell> {
        let direction = usize::from(!is_forward);
        let cells = match const { size_of::<A::Cell>() } {
            2 => recast(&Self::QUARTERS[direction].0),
            4 => recast(&Self::HALVES[direction].0),
            _ => recast(&Self::WORDS[direction].0),
        };
        Twiddles { values: &cells[..N], companions: &cells[N..] }
    }

    #[inline(always)]
    fn transform<const FORWARD: bool, const ORDERED: bool>(level: Pinned, cells: &mut [A::Cell]) {
        let (arithmetic, table) = (A::new(P), Self::twiddles(FORWARD));
        Passes::<A, FORWARD, ORDERED> { level, arithmetic, table, width: Self::DEGREE }
            .all(cells, 1);
    }

    fn forward<W: Word>(words: &mut [W; N]) {
        let (level, mut room) = (Pinned::current(), Aligned(MaybeUninit::uninit()));
        let cells = level.run(Convert(&mut room.0, words));
        Self::transform::<true, true>(level, cells);
        *words = converted(level, cells);
    }

    fn inverse<W: Word>(words: &mut [W; N]) {
        let (level, mut room) = (Pinned::current(), Aligned(MaybeUninit::uninit()));
        let cells = level.run(Convert(&mut room.0, words));
        Self::transform::<false, true>(level, cells);
        scale(level, A::new(P), cells, Self::SCALES[0]);
        *words = converted(level, cells);
    }

    fn product<W: Plain, const ARE_VALUES: bool>(a: &[W; N], b: &[W; N]) -> [W; N] {
        let (level, mut room) = (Pinned::current(), Aligned([MaybeUninit::uninit(); 2]));
        let [first, second] = &mut room.0;
        let cells = if const { ARE_VALUES } {
            let cells = level.run(Convert(first, a));
            level.run(Blocks::<A, P, N, ROOT>(cells, level.run(Convert(second, b))));
            cells
        } else if const { Self::DEGREE == 1 && N * size_of::<A::Cell>() >= 32 * MAX_LANES } {
            Self::convolve::<W, false>(level, [(first, a), (second, b)])
        } else {
            Self::convolve::<W, true>(level, [(first, a), (second, b)])
        };
        scale(level, A::new(P), cells, Self::SCALES[if ARE_VALUES { 1 } else { 2 }]);
        converted(level, cells)
    }

    /// Single values may meet in any order, where they fill whole vectors.
    #[inline(always)]
    fn convolve<'a, W: Plain, const ORDERED: bool>(
        level: Pinned,
        factors: [Factor<'a, '_, A::Cell, W, N>; 2],
    ) -> &'a mut [A::Cell; N] {
        let [a, b] = factors.map(|(room, words)| {
            let cells = level.run(Convert(room, words));
            Self::transform::<true, ORDERED>(level, cells);
            cells
        });
        level.run(Blocks::<A, P, N, ROOT>(b, a));
        Self::transform::<false, ORDERED>(level, b);
        b
    }
}

/// Room for cells, and the words that go there.
type Factor<'a, 'b, C, W, const N: usize> = (&'a mut MaybeUninit<[C; N]>, &'b [W; N]);

/// Copies words to another width, into memory that was not worth clearing.
struct Convert<'a, 'b, A, B, const N: usize>(&'a mut MaybeUninit<[A; N]>, &'b [B; N]);

impl<'a, A: Plain, B: Plain, const N: usize> Kernel for Convert<'a, '_, A, B, N> {
    type Output = &'a mut [A; N];

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Self::Output {
        let start = self.0.as_mut_ptr().cast::<A>();
        // SAFETY: each of the `N` places is written once, before any is read.
        unsafe {
            for (i, &from) in self.1.iter().enumerate() {
                start.add(i).write(narrow(widen(from)));
            }
            self.0.assume_init_mut()
        }
    }
}

#[inline(always)]
fn converted<A: Plain, B: Plain, const N: usize>(level: Pinned, cells: &[B; N]) -> [A; N] {
    if const { size_of::<A>() == size_of::<B>() } {
        return *recast(cells).as_array().expect("the sizes are equal");
    }
    *level.run(Convert(&mut MaybeUninit::uninit(), cells))
}

/// Montgomery's products of the blocks. Single values may be half reduced.
struct Blocks<'a, A: WordArithmetic, const P: u64, const N: usize, const ROOT: u64>(
    &'a mut [A::Cell; N],
    &'a [A::Cell; N],
);

impl<A: WordArithmetic, const P: u64, const N: usize, const ROOT: u64> Kernel
    for Blocks<'_, A, P, N, ROOT>
{
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let (lanes, degree, blocks) =
            (A::width::<S>(), On::<A, P, N, ROOT>::DEGREE, On::<A, P, N, ROOT>::BLOCKS);
        let (count, table) = (lanes.min(blocks), On::<A, P, N, ROOT>::twiddles(true));
        let pairs =
            self.0.chunks_exact_mut(count * degree).zip(self.1.chunks_exact(count * degree));
        for (i, (a, b)) in pairs.enumerate() {
            let (mut x, mut y) = ([s.splat64(0); MAX_DEGREE], [s.splat64(0); MAX_DEGREE]);
            for (k, (a, b)) in a.chunks(lanes).zip(b.chunks(lanes)).enumerate() {
                (x[k], y[k]) = (A::load_lanes(s, a), A::load_lanes(s, b));
            }
            if degree == 1 {
                A::store_lanes(s, a, A::new(P).lazy_product(s, x[0], y[0]));
                continue;
            }
            let c = A::factor(s, table, blocks + i * count, count);
            let (x, y) =
                (transposed::<A, S, true>(s, x, degree), transposed::<A, S, true>(s, y, degree));
            let product = transposed::<A, S, false>(
                s,
                binomial::product(A::new(P), s, [&x, &y], c, degree),
                degree,
            );
            for (a, x) in a.chunks_mut(lanes).zip(product) {
                A::store_lanes(s, a, x);
            }
        }
    }
}

transparent! {
    /// A stored residue.
    #[derive(Clone, Copy)]
    pub struct Residue[const P: u64, W: Word](W);
    impl[const P: u64, W: Word] for Residue<P, W>
}

macro_rules! operators {
    ($($trait:ident $name:ident),*) => {$(
        impl<const P: u64, W: Word> $trait for Residue<P, W> {
            type Output = Self;

            #[inline]
            fn $name(self, other: Self) -> Self {
                Self(narrow(runtime::$name(&const { Modulus::tuned(P) }, widen(self.0), widen(other.0))))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul);

/// The same on a target without vectors: in place, and with tables of half the size.
struct Serial<const P: u64, const N: usize, const ROOT: u64>;

impl<const P: u64, const N: usize, const ROOT: u64> Serial<P, N, ROOT> {
    const BLOCKS: usize = Split::<P, N, ROOT>::BLOCKS;
    const DEGREE: usize = Split::<P, N, ROOT>::DEGREE;
    const HALVES: &'static [[u32; N]; 2] = &[Self::table(1), Self::table(P - 2)];
    const WORDS: &'static [[u64; N]; 2] = &[Self::table(1), Self::table(P - 2)];

    const fn table<W: Word>(exponent: u64) -> [W; N] {
        let (mut table, mut i) = ([narrow(0); N], 0);
        if !HAS_VECTORS {
            let (m, powers) = (Modulus::tuned(P), Split::<P, N, ROOT>::powers(exponent));
            while i < N {
                table[i] = narrow(constant::encode(&m, powers[i]));
                i += 1;
            }
        }
        table
    }

    fn passes<W: Word, const FORWARD: bool>() -> Passes<'static, Scalars<Residue<P, W>>, FORWARD> {
        let direction = usize::from(!FORWARD);
        let values = match const { size_of::<W>() } {
            4 => recast(&Self::HALVES[direction]),
            _ => recast(&Self::WORDS[direction]),
        };
        let table = Twiddles { values, companions: values };
        Passes {
            level: Pinned::current(),
            arithmetic: Scalars(PhantomData),
            table,
            width: Self::DEGREE,
        }
    }

    fn forward<W: Word>(words: &mut [W; N]) {
        Self::passes::<W, true>().all(recast_mut(words), 1);
    }

    fn inverse<W: Word>(words: &mut [W; N]) {
        let shrink =
            const { constant::encode(&Modulus::tuned(P), pow(Self::BLOCKS as u64, P - 2, P)) };
        let (passes, cells) = (Self::passes::<W, false>(), recast_mut(words));
        passes.all(cells, 1);
        scale(passes.level, passes.arithmetic, cells, [Residue(narrow(shrink)); 2]);
    }

    fn multiply<W: Word>(a: &mut [W; N], b: &[W; N], are_transformed: bool) {
        if !are_transformed {
            let mut b = *b;
            Self::forward(a);
            Self::forward(&mut b);
            Self::multiply(a, &b, true);
            return Self::inverse(a);
        }
        let (degree, constants) =
            (Self::DEGREE, &Self::passes::<W, true>().table.values[Self::BLOCKS..]);
        let (a, b) = (recast_mut::<W, Residue<P, W>>(a), recast::<W, Residue<P, W>>(b));
        for (block, (a, b)) in a.chunks_exact_mut(degree).zip(b.chunks_exact(degree)).enumerate() {
            let mut old = [a[0]; MAX_DEGREE];
            old[..degree].copy_from_slice(a);
            for (k, a) in a.iter_mut().enumerate() {
                let term = |i: usize| old[i] * b[(degree + k - i) % degree];
                let wrapped =
                    (k + 1..degree).map(term).reduce(Add::add).map(|sum| sum * constants[block]);
                *a = (1..k + 1).map(term).chain(wrapped).fold(term(0), Add::add);
            }
        }
    }
}
