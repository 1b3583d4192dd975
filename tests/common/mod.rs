//! Seeded inputs and naive references for the tests.
#![allow(dead_code)]

use ringtower::prelude::*;
use ringtower::text::Parser;

pub const P30: u64 = 998_244_353;
pub const P61: u64 = (1 << 61) - 1;
pub const P64: u64 = u64::MAX - 58;
pub const BABY_BEAR: u64 = 0x7800_0001;
pub const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// A xorshift generator with a multiplied output.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1)
    }

    pub fn word(&mut self) -> u64 {
        self.0 ^= self.0 >> 12;
        self.0 ^= self.0 << 25;
        self.0 ^= self.0 >> 27;
        self.0.wrapping_mul(0x2545_f491_4f6c_dd1d).rotate_left(32)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.word() % bound as u64) as usize
    }

    /// An integer of either sign below 2^bits.
    pub fn integer(&mut self, bits: usize) -> Integer {
        let bytes: Vec<u8> = (0..bits / 8 + 2).map(|_| self.word() as u8).collect();
        Integer::from_le_bytes(&bytes) >> (8 * bytes.len() - 1 - bits)
    }

    pub fn element<F: FiniteField>(&mut self, context: &F::Context) -> F {
        F::sample(context, &mut || self.word())
    }

    /// A monic polynomial of this degree.
    pub fn monic<F: FiniteField>(&mut self, degree: usize, context: &F::Context) -> Poly<F> {
        let lower = (0..degree).map(|_| self.element(context));
        Poly::new_in(lower.chain([F::one_in(context)]).collect(), context).unwrap()
    }

    /// A polynomial of exactly this degree.
    pub fn integer_poly(&mut self, degree: usize, bits: usize) -> Poly<Integer> {
        let mut coefficients: Vec<_> = (0..=degree).map(|_| self.integer(bits)).collect();
        if coefficients[degree].is_zero() {
            coefficients[degree] = Integer::ONE;
        }
        Poly::new(coefficients)
    }
}

pub fn parse<R: CommutativeRing<Context = ()>>(text: &str) -> R {
    parse_in(text, &())
}

pub fn parse_in<R: CommutativeRing>(text: &str, context: &R::Context) -> R {
    Parser::new(context).parse(text).unwrap()
}

/// The product by the definition, from the operators alone.
pub fn naive_product<R: Ring>(a: &[R], b: &[R]) -> Vec<R> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let mut product = vec![R::zero_in(&a[0].context()); a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        for (j, y) in b.iter().enumerate() {
            product[i + j] += x.clone() * y;
        }
    }
    product
}
