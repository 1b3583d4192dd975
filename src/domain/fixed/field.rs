//! What all compile-time fields share: constant-time powers, inverses and roots, and encodings.

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::butterflies::Job;
use super::{const_number, slices};
use crate::base::{Error, Result, Rng};
use crate::kernel::cell::{Plain, recast_mut};
use crate::kernel::fourier::binomial::{Left, Right};
use crate::kernel::fourier::words::Complex31;
use crate::structure::{Coordinates, FiniteField, bulk};

const ORDER_WORDS: usize = 128;
const OUT_OF_RANGE: Error = Error::InvalidInput("the encoded value is out of range");

#[derive(Clone, Copy)]
pub enum Endian {
    Little,
    Big,
}

impl Endian {
    /// Horner's rule on the digits of a string in base 2^32, from the most significant.
    pub(super) fn fold<F: Description>(self, bytes: &[u8], radix: F, digit: fn(u64) -> F) -> F {
        let push = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
        let step = |value: F, word| value * radix + digit(word);
        let zero = F::IDENTITIES[0];
        match self {
            Self::Little => {
                bytes.chunks(4).rev().map(|c| c.iter().rev().fold(0, push)).fold(zero, step)
            }
            Self::Big => bytes.rchunks(4).rev().map(|c| c.iter().fold(0, push)).fold(zero, step),
        }
    }
}

/// The facts and primitives from which [`FixedField`] is derived. Sealed.
pub trait Description:
    FiniteField<Context = ()> + Copy + ConditionallySelectable + ConstantTimeEq + Plain
{
    const CHARACTERISTIC: &'static [u64];
    /// The degree of each step up from the prime field, then ones.
    const STEPS: [usize; 6];
    const DEGREE: usize = Self::STEPS[0]
        * Self::STEPS[1]
        * Self::STEPS[2]
        * Self::STEPS[3]
        * Self::STEPS[4]
        * Self::STEPS[5];
    const PADDED_ORDER: &'static [u64; ORDER_WORDS] =
        &const_number::power(Self::CHARACTERISTIC, Self::DEGREE);
    const ORDER: &'static [u64] = const_number::trimmed(Self::PADDED_ORDER);
    const ENCODED_LENGTH: usize;
    const IDENTITIES: [Self; 2];
    const IS_COMPLEX: bool = Complex31::applies(Self::CHARACTERISTIC, Self::DEGREE);
    /// The room for one twiddle of [`transform`](Self::transform), with its companion.
    const TWIDDLE_BYTES: usize = if Self::IS_COMPLEX { 16 } else { size_of::<Self>() };

    /// Needs `ENCODED_LENGTH` bytes.
    fn encode(&self, bytes: &mut [u8]);
    /// Needs `ENCODED_LENGTH` bytes. Says whether they were in range.
    fn decode(bytes: &[u8]) -> (Self, Choice);

    /// The class of a string of any length. The default is for prime fields.
    fn reduce_bytes(bytes: &[u8], endian: Endian) -> Self {
        let residue = |word| Self::from_u64_in(word, &());
        endian.fold(bytes, residue(1 << 32), residue)
    }

    /// Runs the job on the best arithmetic for this field.
    fn transform(job: Job<'_, Self>) {
        if const { !Self::IS_COMPLEX } {
            return job.on_scalars();
        }
        job.on_complex(Self::basis(1, &()), |w| {
            let mut bytes = [[0; 4]; 2];
            w.encode(bytes.as_flattened_mut());
            bytes.map(|half| u32::from_le_bytes(half).into())
        });
    }

    /// Does as many of the first products modulo `x^N - c` as vectors serve for, and returns their
    /// number.
    #[inline(always)]
    fn binomial_products<const N: usize>(_c: Self, _: Left<'_, Self>, _: Right<'_, Self>) -> usize {
        0
    }

    /// The inverse; anything for zero.
    fn invert(&self) -> Self;

    /// The inverse of a non-zero element, by the fastest method.
    fn invert_vartime(&self) -> Self {
        self.invert()
    }

    /// The power `2^count`.
    #[inline]
    fn squared_times(self, count: usize) -> Self {
        (0..count).fold(self, |x, _| x.square())
    }

    /// In odd characteristic, a generator of the units whose order is a power of two.
    fn two_adic_root() -> Self {
        let (mut rng, twos) = (Rng::new(0), const { const_number::two_adicity(Self::ORDER) });
        loop {
            let root = order_power(&Self::sample(&(), &mut || rng.next_word()), twos);
            if root.squared_times(twos - 1) == -Self::IDENTITIES[1] {
                return root;
            }
        }
    }
}

/// `x^(q - 2)`.
pub(super) fn invert_by_fermat<F: Description>(x: &F) -> F {
    let (mut exponent, mut borrow) = (*F::PADDED_ORDER, 2);
    for word in &mut exponent {
        let (difference, underflow) = word.overflowing_sub(borrow);
        (*word, borrow) = (difference, underflow.into());
    }
    x.pow_vartime(&exponent)
}

/// `x^(q >> skipped_bits)`. Where the order is long and an element short, by sliding windows.
fn order_power<F: Description>(x: &F, skipped_bits: usize) -> F {
    const WINDOW: usize = 5;
    if const { F::ORDER.len() < 3 || size_of::<F>() > 96 } {
        return bulk::power(x, F::ORDER, skipped_bits, F::square, F::mul_ref)
            .unwrap_or(F::IDENTITIES[1]);
    }
    let (mut odd_powers, square) = ([*x; 1 << (WINDOW - 1)], x.square());
    for i in 1..odd_powers.len() {
        odd_powers[i] = odd_powers[i - 1] * square;
    }
    let bit = |i: usize| (F::ORDER[i / 64] >> (i % 64) & 1) as usize;
    let (mut power, mut end) = (None::<F>, const_number::bits(F::ORDER));
    while let Some(top) = (skipped_bits..end).rfind(|&i| bit(i) == 1) {
        let mut window = (top + 1).saturating_sub(WINDOW).max(skipped_bits)..top;
        let start = window.find(|&i| bit(i) == 1).unwrap_or(top);
        let factor = odd_powers[(start + 1..top + 1).rev().fold(0, |half, i| half << 1 | bit(i))];
        power = Some(power.map_or(factor, |power| power.squared_times(end - start) * factor));
        end = start;
    }
    power.map_or(F::IDENTITIES[1], |power| power.squared_times(end - skipped_bits))
}

/// A finite field that is fixed at compile time: `Z`, `GF`, `GF2`, `BigZ` or `Tower`. Sealed.
///
/// # Constant time
/// In a release build, `+`, `-`, `*`, `square`, `pow`, `frobenius`, subtle's traits, the `ct_` methods,
/// the methods that write or reduce bytes, `sum_slice`, `dot`, `add_slices`, `sub_slices`, `mul_slices`, `batch_inverse` and
/// `ntt` neither branch on values nor index by them. `inverse`, `/`, `sqrt` and `from_bytes` reveal
/// only whether there is an answer. `==`, printing, parsing, whatever is named `_vartime`, and all
/// polynomial and matrix algorithms are not constant time; `axpy` and `scale_slice` are not in
/// their scalar.
///
/// ```
/// use ringtower::prelude::*;
///
/// let x = GF::<257, 2>::new([3, 5]);
/// assert_eq!(x.ct_inverse().unwrap() * x, GF::ONE);
///
/// let mut bytes = [0; GF::<257, 2>::BYTES];
/// x.write_bytes(&mut bytes)?;
/// assert_eq!(bytes, [3, 0, 5, 0]);
/// assert!(GF::<257, 2>::from_bytes(&[1, 1, 0, 0]).is_err());
/// # Ok::<(), ringtower::Error>(())
/// ```
pub trait FixedField: Description + Coordinates + Default + core::hash::Hash {
    /// The length of the canonical encoding.
    const BYTES: usize = Self::ENCODED_LENGTH;

    /// Writes the canonical encoding into exactly [`BYTES`](Self::BYTES) bytes: a residue in as few
    /// bytes as its prime needs, least first; an extension as its coefficients from the constant up;
    /// `GF2` as its bits.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let mut bytes = [0; 2];
    /// Z::<257>::new(256).write_bytes(&mut bytes)?;
    /// assert_eq!(bytes, [0, 1]);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias("serialize_compressed", "to_repr"))]
    fn write_bytes(&self, bytes: &mut [u8]) -> Result<()> {
        check_length::<Self>(bytes).map(|()| self.encode(bytes))
    }

    /// Reads the canonical encoding, and refuses any other.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Z::<7>::from_bytes(&[6])?, Z::new(6));
    /// assert!(Z::<7>::from_bytes(&[7]).is_err());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    fn from_bytes(bytes: &[u8]) -> Result<Self> {
        check_length::<Self>(bytes)?;
        Self::ct_from_bytes(bytes).into_option().ok_or(OUT_OF_RANGE)
    }

    /// [`from_bytes`](Self::from_bytes) without revealing whether the value was in range.
    fn ct_from_bytes(bytes: &[u8]) -> CtOption<Self> {
        let decoded = check_length::<Self>(bytes).map(|()| Self::decode(bytes));
        let (value, is_canonical) = decoded.unwrap_or((Self::default(), 0.into()));
        CtOption::new(value, is_canonical)
    }

    /// The bytes of [`write_bytes`](Self::write_bytes) in reverse: big-endian, as SEC 1 and most
    /// standards write a residue, and an extension's coefficients from the highest down.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let mut bytes = [0; 2];
    /// Z::<3329>::new(0x0102).write_be_bytes(&mut bytes)?;
    /// assert_eq!(bytes, [1, 2]);
    /// assert_eq!(Z::<3329>::from_be_bytes(&bytes)?.value(), 0x0102);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    fn write_be_bytes(&self, bytes: &mut [u8]) -> Result<()> {
        self.write_bytes(bytes).map(|()| bytes.reverse())
    }

    /// Reads what [`write_be_bytes`](Self::write_be_bytes) writes, and refuses anything else.
    fn from_be_bytes(bytes: &[u8]) -> Result<Self> {
        check_length::<Self>(bytes)?;
        Self::ct_from_be_bytes(bytes).into_option().ok_or(OUT_OF_RANGE)
    }

    /// [`from_be_bytes`](Self::from_be_bytes) without revealing whether the value was in range.
    fn ct_from_be_bytes(bytes: &[u8]) -> CtOption<Self> {
        // An encoding is no longer than an element.
        let mut room = [Self::default()];
        let Some(reversed) = recast_mut::<Self, u8>(&mut room).get_mut(..bytes.len()) else {
            return Self::ct_from_bytes(bytes);
        };
        reversed.copy_from_slice(bytes);
        reversed.reverse();
        Self::ct_from_bytes(reversed)
    }

    /// Reduces a little-endian string of any length, in constant time.
    ///
    /// In a prime field this is the residue of the number, and in `GF2` that of the polynomial. An
    /// extension cuts the string into one piece for each coefficient, from the constant up, of equal
    /// lengths as far as it divides. Sixteen spare bytes in each piece leave a bias below 2^-128.
    #[must_use]
    fn from_bytes_reduced(bytes: &[u8]) -> Self {
        Self::reduce_bytes(bytes, Endian::Little)
    }

    /// [`from_bytes_reduced`](Self::from_bytes_reduced) with each piece big-endian. On the output of
    /// `expand_message` this is `hash_to_field` of RFC 9380.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// assert_eq!(Z::<257>::from_be_bytes_reduced(&[1, 0, 5]), Z::new(65541));
    /// assert_eq!(GF::<257, 2>::from_be_bytes_reduced(&[0, 3, 1, 2]), GF::new([3, 1]));
    /// ```
    #[must_use]
    fn from_be_bytes_reduced(bytes: &[u8]) -> Self {
        Self::reduce_bytes(bytes, Endian::Big)
    }

    /// Whether this is zero.
    fn ct_is_zero(&self) -> Choice {
        self.ct_eq(&Self::IDENTITIES[0])
    }

    /// The inverse, unless this is zero.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Z::<7>::new(3).ct_inverse().unwrap_or(Z::ZERO), Z::new(5));
    /// ```
    #[must_use]
    fn ct_inverse(&self) -> CtOption<Self> {
        CtOption::new(self.invert(), !self.ct_is_zero())
    }

    /// The power with a secret exponent, given in base 2^64 with the least word first.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Z::<7>::new(3).ct_pow(&[6]), Z::ONE);
    /// ```
    #[must_use]
    fn ct_pow(&self, exponent: &[u64]) -> Self {
        (0..64 * exponent.len()).rev().fold(Self::IDENTITIES[1], |power, bit| {
            let (square, is_set) = (power.square(), exponent[bit / 64] >> (bit % 64) & 1);
            Self::conditional_select(&square, &(square * self), (is_set as u8).into())
        })
    }

    /// A square root, if there is one, by Tonelli and Shanks's method with every step taken.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Z::<7>::new(2).ct_sqrt().unwrap().square(), Z::new(2));
    /// ```
    #[must_use]
    fn ct_sqrt(&self) -> CtOption<Self> {
        let twos = const { const_number::two_adicity(Self::ORDER) };
        if twos == 0 {
            return CtOption::new(order_power(self, 1), 1.into());
        }
        // Throughout, root^2 = self * error, and the error's order divides that of the step.
        let half = order_power(self, twos + 1);
        let (mut root, mut error) = (half * self, half.square() * self);
        let mut step = if twos > 1 { Self::two_adic_root() } else { half };
        for remaining in (1..twos).rev() {
            let is_settled = error.squared_times(remaining - 1).ct_eq(&Self::IDENTITIES[1]);
            root.conditional_assign(&(root * step), !is_settled);
            step = step.square();
            error.conditional_assign(&(error * step), !is_settled);
        }
        CtOption::new(root, root.square().ct_eq(self))
    }

    /// Inverts each value in place, leaving zeros as they are, with one inversion for every
    /// `scratch.len()` values.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let mut values = [2, 0, 3].map(Z::<7>::new);
    /// Z::batch_inverse(&mut values, &mut [Z::ZERO; 3]);
    /// assert_eq!(values, [4, 0, 5].map(Z::new));
    /// ```
    #[doc(alias = "batch_inversion")]
    fn batch_inverse(values: &mut [Self], scratch: &mut [Self]) {
        slices::batch_inverse(values, scratch);
    }

    /// The root of unity of order `2^log_order` that [`ntt`](Self::ntt) uses, if the field has one.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Z::<17>::root_of_unity(4).map(|w| w.pow(8)), Some(-Z::ONE));
    /// assert_eq!(Z::<17>::root_of_unity(5), None);
    /// ```
    #[doc(alias("get_root_of_unity", "two_adic_generator"))]
    fn root_of_unity(log_order: u32) -> Option<Self> {
        let squarings =
            const { const_number::two_adicity(Self::ORDER) }.checked_sub(log_order as usize)?;
        Some(if log_order == 0 {
            Self::IDENTITIES[1]
        } else {
            Self::two_adic_root().squared_times(squarings)
        })
    }

    /// Replaces the coefficients of a polynomial by its values at `1, w, w^2, ...`, for the
    /// [root of unity](Self::root_of_unity) whose order is the length, a power of two.
    ///
    /// With `hosted` each thread keeps its latest tables. Without it this needs no table, and is
    /// several times slower than a [`Transform`](super::Transform).
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let mut values = [1, 1, 1, 1].map(Z::<17>::new);
    /// Z::ntt(&mut values)?;
    /// assert_eq!(values, [4, 0, 0, 0].map(Z::new));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias("fft", "dft"))]
    fn ntt(values: &mut [Self]) -> Result<()> {
        slices::ntt(values, false)
    }

    /// Undoes [`ntt`](Self::ntt).
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let mut values = [4, 0, 0, 0].map(Z::<17>::new);
    /// Z::inverse_ntt(&mut values)?;
    /// assert_eq!(values, [Z::ONE; 4]);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias("ifft", "idft"))]
    fn inverse_ntt(values: &mut [Self]) -> Result<()> {
        slices::ntt(values, true)
    }

    /// A random element, within 2^-64 of uniform in each coordinate.
    #[cfg(feature = "rand_core")]
    fn random(rng: &mut (impl rand_core::Rng + ?Sized)) -> Self {
        Self::sample(&(), &mut || rng.next_u64())
    }
}

fn check_length<F: Description>(bytes: &[u8]) -> Result<()> {
    if bytes.len() == F::ENCODED_LENGTH {
        Ok(())
    } else {
        Err(Error::Shape("the encoding has another length"))
    }
}
