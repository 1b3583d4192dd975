//! `GF2<N>`.

use core::hash::Hash;
use core::ops::{Add, Shr};
use core::{cmp, fmt};

use generic_array::ArrayLength;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use typenum::{Const, Shright, Sum, ToUInt, U, U3, U7};

use super::binary_modulus::{self, MAX_WORDS};
use super::coefficients;
use super::field::{self, Description, FixedField};
use super::impls::{fixed_field, ring_basics};
use super::{DefaultModulus, FieldModulus};
use crate::base::{Error, Result};
use crate::domain::Z;
use crate::kernel::bytes::ByteField;
use crate::kernel::cell::{ByteString, Transparent, transparent};
use crate::kernel::select::is_zero;
use crate::kernel::simd::{self, Kernel, Simd};
use crate::kernel::{carryless, shards};
use crate::ring_ops;
use crate::structure::{Coordinates, FiniteField, Ring, assert_basis_index, bulk};
use crate::thresholds::kernel::VECTOR_SLICE;

/// The number `N` as a type. Code generic in the degree of a [`GF2`] says `where Bits<N>: Width`.
pub type Bits<const N: usize> = Const<N>;

/// A number of bits that [`GF2`] can store: up to 1024. Sealed.
#[diagnostic::on_unimplemented(message = "`GF2<N>` needs a degree from 1 to 1024")]
pub trait Width: ToUInt {
    #[doc(hidden)]
    type Bytes: ArrayLength<ArrayType<u8>: Copy> + Eq + Hash;
}

impl<const N: usize> Width for Const<N>
where
    Self: ToUInt,
    U<N>: Add<U7, Output: Shr<U3, Output: ArrayLength<ArrayType<u8>: Copy> + Eq + Hash>>,
{
    type Bytes = Shright<Sum<U<N>, U7>, U3>;
}

transparent! {
    /// The field of `2^N` elements in `N` bits, rounded up to whole bytes. Bit `i` is the coefficient of
    /// `a^i`.
    ///
    /// The default modulus of `GF2<8>` is that of AES, and of `GF2<128>` that of GCM. Products use
    /// carry-less multiplication, and slices of elements of one or two bytes use vector kernels.
    ///
    /// With the feature `bytemuck`, `GF2<8>`, `<16>`, `<32>`, `<64>` and `<128>` are `Pod`: `cast_slice`
    /// views bytes at any alignment as elements in their canonical encoding, and back.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// assert_eq!(GF2::<8>::from(0x57u8) * GF2::<8>::from(0x83u8), GF2::<8>::from(0xc1u8));
    /// assert_eq!(size_of::<GF2<8>>(), 1);
    /// assert_eq!(GF2::<163>::generator().pow(163).to_string(), "a^7 + a^6 + a^3 + 1");
    /// ```
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    #[must_use]
    pub struct GF2[const N: usize, M: FieldModulus = DefaultModulus](ByteString<<Bits<N> as Width>::Bytes, M>);
    impl[const N: usize, M: FieldModulus] for GF2<N, M> where [Bits<N>: Width]
}

type Words = [u64; MAX_WORDS];

#[inline(always)]
fn read_words(bytes: &[u8], words: &mut [u64]) {
    let ((whole, rest), mut last) = (bytes.as_chunks::<8>(), [0; 8]);
    last.iter_mut().zip(rest).for_each(|(to, from)| *to = *from);
    words.iter_mut().zip(whole).for_each(|(word, bytes)| *word = u64::from_le_bytes(*bytes));
    if let Some(word) = words.get_mut(whole.len()) {
        *word = u64::from_le_bytes(last);
    }
}

/// floor(x^(2n) / f) without its leading term, for `f = x^n + tail`.
const fn barrett_quotient(n: usize, tail: &Words) -> Words {
    if 2 * super::const_number::bits(tail) <= n + 1 {
        return *tail;
    }
    let (mut quotient, mut remainder, mut bit) = ([0; MAX_WORDS], *tail, n);
    while bit > 0 {
        bit -= 1;
        let (digit, mut i) = (remainder[(n - 1) / 64] >> ((n - 1) % 64) & 1, n.div_ceil(64));
        quotient[bit / 64] |= digit << (bit % 64);
        while i > 0 {
            i -= 1;
            remainder[i] = (remainder[i] << 1 | if i > 0 { remainder[i - 1] >> 63 } else { 0 })
                ^ (digit * tail[i]);
        }
    }
    quotient
}

impl<const N: usize, M: FieldModulus> GF2<N, M>
where
    Bits<N>: Width,
{
    /// The element 0.
    pub const ZERO: Self = Self::new(0);
    /// The element 1.
    pub const ONE: Self = Self::new(1);

    const WORDS: usize = N.div_ceil(64);
    const TAIL: Words = binary_modulus::resolve::<N>(M::SPELLING);
    const REDUCER: carryless::Reducer<'static> = {
        let (tail, quotient) = const { &(Self::TAIL, barrett_quotient(N, &Self::TAIL)) };
        carryless::Reducer {
            degree: N,
            tail: super::const_number::trimmed(tail),
            quotient: super::const_number::trimmed(quotient),
        }
    };

    /// The class of the polynomial with these bits, for constants and public values; `From` is
    /// constant time.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(format!("{:#x}", GF2::<8>::new(0x57) * GF2::new(0x83)), "0xc1");
    /// ```
    pub const fn new(mut bits: u128) -> Self {
        let mut bit = 128;
        while bit > N {
            bit -= 1;
            if bits >> bit == 1 {
                bits ^=
                    1 << bit ^ (Self::TAIL[0] as u128 | (Self::TAIL[1] as u128) << 64) << (bit - N);
            }
        }
        Self(ByteString::new(&bits.to_le_bytes()))
    }

    /// The root `a` of the modulus. It need not generate the multiplicative group.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(GF2::<8>::generator().pow(8).to_string(), "a^4 + a^3 + a + 1");
    /// ```
    pub const fn generator() -> Self {
        Self::new(2)
    }

    /// The bits, least first: the canonical encoding.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.bytes()
    }

    #[inline(always)]
    fn words(&self) -> Words {
        let mut words = [0; MAX_WORDS];
        read_words(self.as_bytes(), &mut words);
        words
    }

    fn flat(slice: &[Self]) -> &[u8] {
        ByteString::flatten(Self::peel(slice))
    }

    fn flat_mut(slice: &mut [Self]) -> &mut [u8] {
        ByteString::flatten_mut(Self::peel_mut(slice))
    }

    /// Needs no more than `N` bits.
    #[inline(always)]
    fn from_words(words: &Words) -> Self {
        let mut x = Self::ZERO;
        let (whole, rest) = x.0.bytes_mut().as_chunks_mut::<8>();
        whole.iter_mut().zip(words).for_each(|(bytes, word)| *bytes = word.to_le_bytes());
        let last = words.get(whole.len()).map_or([0; 8], |word| word.to_le_bytes());
        rest.iter_mut().zip(&last).for_each(|(to, from)| *to = *from);
        x
    }

    /// The class of the polynomial with these bits, without a branch on them.
    fn from_bits(bits: u128, length: usize) -> Self {
        if length <= N {
            return Self(ByteString::new(&bits.to_le_bytes()));
        }
        let digit = |bit: usize| Self(ByteString::new(&[(bits >> bit) as u8 & 1]));
        (0..length).rev().fold(Self::ZERO, |x, bit| x * const { Self::generator() } + digit(bit))
    }

    /// The field's description for the kernels on elements of `B` bytes.
    const fn byte_field<const B: usize>() -> ByteField<B> {
        ByteField { degree: N as u32, tail: Self::TAIL[0] as u16 }
    }

    #[inline(always)]
    fn product(&self, other: &Self) -> Self {
        if const { N <= 8 } {
            let product = const { Self::byte_field() }.mul(self.as_bytes()[0], other.as_bytes()[0]);
            return Self(ByteString::new(&[product]));
        }
        simd::run(Product::Of(self, other))
    }

    /// Multiplies a matrix by a column of shards, as an erasure code does to encode and to rebuild:
    /// output `i` becomes the sum of `matrix[i * inputs.len() + k] * inputs[k]`.
    ///
    /// The shards are bytes, read as elements in their canonical encoding. Up to four outputs and
    /// twelve inputs take one pass over the data. It needs no heap and takes constant time. The build
    /// fails unless `N` is 8 or 16.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let (matrix, mut parity) = ([1, 1, 1, 2].map(GF2::<8>::new), [[0; 3]; 2]);
    /// GF2::mul_shards(&mut parity, &matrix, &[[1, 2, 3], [4, 5, 0x80]])?;
    /// assert_eq!(parity, [[5, 7, 0x83], [9, 8, 0x18]]);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Shape`, with nothing changed, unless the matrix has an entry for each output and input, and
    /// all shards have one length, of whole elements.
    pub fn mul_shards(
        outputs: &mut [impl AsMut<[u8]>],
        matrix: &[Self],
        inputs: &[impl AsRef<[u8]>],
    ) -> Result<()> {
        const { assert!(N == 8 || N == 16, "shards are of GF2<8> or GF2<16>") };
        if outputs.len().checked_mul(inputs.len()) != Some(matrix.len()) {
            return Err(Error::Shape("the matrix needs an entry for each output and input"));
        }
        let mut lengths = outputs
            .iter_mut()
            .map(|shard| shard.as_mut().len())
            .chain(inputs.iter().map(|shard| shard.as_ref().len()));
        let length = lengths.next().unwrap_or(0);
        if lengths.any(|other| other != length) || length % Self::BYTES != 0 {
            return Err(Error::Shape("the shards need one length, of whole elements"));
        }
        if const { N == 8 } {
            shards::multiply::<1>(
                Self::byte_field(),
                outputs,
                Self::flat(matrix).as_chunks().0,
                inputs,
            );
        } else {
            shards::multiply::<2>(
                Self::byte_field(),
                outputs,
                Self::flat(matrix).as_chunks().0,
                inputs,
            );
        }
        Ok(())
    }
}

/// Returns `$body` if the kernels on bytes serve for this many elements.
macro_rules! on_bytes {
    ($length:expr, |$field:ident| $body:expr) => {
        if const { N <= 8 } {
            let $field = const { Self::byte_field::<1>() };
            return $body;
        } else if const { N <= 16 } && $length >= VECTOR_SLICE {
            let $field = const { Self::byte_field::<2>() };
            return $body;
        }
    };
}

#[cfg(feature = "bytemuck")]
crate::kernel::cell::bytes_are_values!([M: FieldModulus] GF2<8, M>, GF2<16, M>, GF2<32, M>, GF2<64, M>, GF2<128, M>);

/// Compiled for each field, so that its sizes and its modulus are constants.
enum Product<'a, F> {
    Of(&'a F, &'a F),
    #[cfg(feature = "polynomials")]
    Unreduced(&'a [u8]),
}

impl<const N: usize, M: FieldModulus> Kernel for Product<'_, GF2<N, M>>
where
    Bits<N>: Width,
{
    type Output = GF2<N, M>;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> GF2<N, M> {
        let (words, mut wide) = (GF2::<N, M>::WORDS, [[0; MAX_WORDS]; 2]);
        match self {
            Self::Of(a, b) => carryless::add_short_product(
                s,
                wide.as_flattened_mut(),
                &a.words()[..words],
                &b.words()[..words],
            ),
            #[cfg(feature = "polynomials")]
            Self::Unreduced(bytes) => {
                read_words(&bytes[..(2 * N).div_ceil(8)], wide.as_flattened_mut())
            }
        }
        GF2::from_words(&GF2::<N, M>::REDUCER.reduce(s, wide))
    }
}

ring_ops! {
    impl[const N: usize, M: FieldModulus] GF2<N, M> where [Bits<N>: Width];
    add_assign(a, b) { a.0.bytes_mut().iter_mut().zip(b.as_bytes()).for_each(|(a, b)| *a ^= b) }
    sub_assign(a, b) { core::ops::AddAssign::add_assign(a, b) }
    mul(a, b) { a.product(b) }
    neg(a) { *a }
    field
}
fixed_field!(all [const N: usize, M: FieldModulus] GF2<N, M> where [Bits<N>: Width]);

impl<const N: usize, M: FieldModulus> Ring for GF2<N, M>
where
    Bits<N>: Width,
{
    ring_basics!();

    fn from_u64_in(n: u64, _: &()) -> Self {
        Self::from_bits((n & 1).into(), 1)
    }

    fn listing_order(&self, other: &Self) -> cmp::Ordering {
        self.as_bytes().iter().rev().cmp(other.as_bytes().iter().rev())
    }

    #[cfg(feature = "polynomials")]
    fn symbols(_: &()) -> alloc::vec::Vec<crate::structure::Symbol<Self>> {
        alloc::vec![crate::structure::Symbol::constant("a", Self::generator())]
    }

    fn dot(a: &[Self], b: &[Self], _: &()) -> Self {
        on_bytes!(a.len(), |field| Self(ByteString::new(&field.dot(Self::flat(a), Self::flat(b)))));
        bulk::pairs(a, b).map(|(a, b)| a * b).sum()
    }

    fn axpy(y: &mut [Self], c: &Self, x: &[Self]) {
        on_bytes!(y.len(), |field| field.scale(
            Self::flat_mut(y),
            c.as_bytes(),
            Some(Self::flat(x))
        ));
        bulk::pairs_mut(y, x).for_each(|(y, x)| *y += c * x);
    }

    fn scale_slice(y: &mut [Self], c: &Self) {
        on_bytes!(y.len(), |field| field.scale(Self::flat_mut(y), c.as_bytes(), None));
        y.iter_mut().for_each(|y| *y *= c);
    }

    fn add_slices(y: &mut [Self], x: &[Self]) {
        bulk::pairs_mut(Self::flat_mut(y), Self::flat(x)).for_each(|(y, x)| *y ^= x);
    }

    fn sub_slices(y: &mut [Self], x: &[Self]) {
        Self::add_slices(y, x);
    }

    fn mul_slices(y: &mut [Self], x: &[Self]) {
        on_bytes!(y.len(), |field| field.mul_slices(Self::flat_mut(y), Self::flat(x)));
        bulk::pairs_mut(y, x).for_each(|(y, x)| *y *= x);
    }

    /// Kronecker substitution into one long carry-less product.
    #[cfg(feature = "polynomials")]
    fn convolve(a: &[Self], b: &[Self]) -> alloc::vec::Vec<Self> {
        use crate::thresholds::poly::{KRONECKER_BYTES, KRONECKER_EXTENSION};
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        if short.len() < if N <= 8 { KRONECKER_BYTES } else { KRONECKER_EXTENSION } {
            return bulk::schoolbook(short, long);
        }
        let stride = (2 * N).div_ceil(8);
        let packed = |f: &[Self]| {
            let mut words = alloc::vec![[0; 8]; (f.len() * stride).div_ceil(8)];
            let slots = words.as_flattened_mut().chunks_mut(stride);
            slots.zip(f).for_each(|(slot, c)| slot[..N.div_ceil(8)].copy_from_slice(c.as_bytes()));
            words.into_iter().map(u64::from_le_bytes).collect::<alloc::vec::Vec<_>>()
        };
        let product = crate::kernel::binary_poly::multiply(&packed(a), &packed(b));
        let bytes: alloc::vec::Vec<_> = product.into_iter().map(u64::to_le_bytes).collect();
        let unpacked = |slot: &[u8]| simd::run(Product::<Self>::Unreduced(slot));
        bytes
            .as_flattened()
            .chunks_exact(stride)
            .take(a.len() + b.len() - 1)
            .map(unpacked)
            .collect()
    }
}

impl<const N: usize, M: FieldModulus> FiniteField for GF2<N, M>
where
    Bits<N>: Width,
{
    fn degree(_: &()) -> usize {
        N
    }

    fn basis(index: usize, _: &()) -> Self {
        assert_basis_index(index, N);
        let mut x = Self::ZERO;
        x.0.bytes_mut()[index / 8] = 1 << (index % 8);
        x
    }

    fn sample(_: &(), random: &mut dyn FnMut() -> u64) -> Self {
        let words = core::array::from_fn(|i| {
            if i < Self::WORDS { random() >> (64 * (i + 1)).saturating_sub(N) } else { 0 }
        });
        Self::from_words(&words)
    }

    fn frobenius(&self) -> Self {
        self.square()
    }

    fn sqrt(&self) -> Option<Self> {
        Some(self.frobenius_inverse())
    }
}

impl<const N: usize, M: FieldModulus> Coordinates for GF2<N, M>
where
    Bits<N>: Width,
{
    type Prime = Z<2>;

    fn prime_field(_: &()) {}

    fn coordinate(&self, index: usize) -> Z<2> {
        (self.as_bytes()[index / 8] >> (index % 8)).into()
    }

    fn from_prime(c: Z<2>, _: &()) -> Self {
        Self::from_u64_in(c.value(), &())
    }
}

impl<const N: usize, M: FieldModulus> Description for GF2<N, M>
where
    Bits<N>: Width,
{
    const CHARACTERISTIC: &'static [u64] = &[2];
    const STEPS: [usize; 6] = [N, 1, 1, 1, 1, 1];
    const ENCODED_LENGTH: usize = N.div_ceil(8);
    const IDENTITIES: [Self; 2] = [Self::ZERO, Self::ONE];

    fn encode(&self, bytes: &mut [u8]) {
        bytes.copy_from_slice(self.as_bytes());
    }

    fn decode(bytes: &[u8]) -> (Self, Choice) {
        let (mut x, top) = (Self(ByteString::new(bytes)), Self::BYTES - 1);
        x.0.bytes_mut()[top] &= u8::MAX >> (8 * Self::BYTES - N);
        (x, is_zero((x.as_bytes()[top] ^ bytes[top]).into()).into())
    }

    fn reduce_bytes(bytes: &[u8], endian: field::Endian) -> Self {
        endian.fold(bytes, const { Self::new(1 << 32) }, |word| Self::from(word as u32))
    }

    /// The norm of a unit is one.
    fn invert(&self) -> Self {
        coefficients::other_conjugates(self, N)
    }
}

macro_rules! from_bits {
    ($($type:ty)*) => {$(
        /// The class of the polynomial with these bits.
        impl<const N: usize, M: FieldModulus> From<$type> for GF2<N, M>
        where
            Bits<N>: Width,
        {
            #[inline]
            fn from(bits: $type) -> Self {
                Self::from_bits(bits.into(), <$type>::BITS as usize)
            }
        }
    )*};
}
from_bits!(u8 u16 u32 u64 u128);

macro_rules! into_bits {
    ($($type:ty: $bits:literal),*) => {$(
        impl<M: FieldModulus> From<GF2<$bits, M>> for $type {
            #[inline]
            fn from(x: GF2<$bits, M>) -> Self {
                Self::from_le_bytes(core::array::from_fn(|i| x.as_bytes()[i]))
            }
        }
    )*};
}
into_bits!(u8: 8, u16: 16, u32: 32, u64: 64, u128: 128);

impl<const N: usize, M: FieldModulus> ConstantTimeEq for GF2<N, M>
where
    Bits<N>: Width,
{
    fn ct_eq(&self, other: &Self) -> Choice {
        let difference =
            (self + other).as_bytes().iter().fold(0, |difference, byte| difference | byte);
        is_zero(difference.into()).into()
    }
}

impl<const N: usize, M: FieldModulus> ConditionallySelectable for GF2<N, M>
where
    Bits<N>: Width,
{
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        let mut chosen = *a;
        chosen
            .0
            .bytes_mut()
            .iter_mut()
            .zip(b.as_bytes())
            .for_each(|(a, b)| a.conditional_assign(b, choice));
        chosen
    }
}

impl<const N: usize, M: FieldModulus> fmt::Display for GF2<N, M>
where
    Bits<N>: Width,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_number(f, &|f| coefficients::write_element(self, f))
    }
}
