//! A small extension of a prime field that has too few points, by Zech's logarithms.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::Rng;
use crate::matrix::blocked::Scalars;

/// An element is zero, or one more than its logarithm.
pub(super) struct Zech {
    p: u64,
    /// The elements by their digits in base `p`.
    elements: Vec<u32>,
    /// One plus each power of the generator.
    successors: Vec<u32>,
}

impl Zech {
    /// The least field of characteristic `p` with more than `size` elements.
    pub(super) fn above(p: u64, size: u64) -> Self {
        let (degree, mut rng) = (size.ilog(p) as usize + 1, Rng::new(0));
        let order = p.pow(degree as u32) as usize;
        loop {
            // The powers of `x` reach every element but zero only modulo a primitive polynomial.
            let tail: Vec<_> = (0..degree).map(|_| rng.below(p)).collect();
            let (mut digits, mut elements, mut powers) =
                (vec![0; degree], vec![0; order], Vec::new());
            let mut index = 1;
            digits[0] = 1;
            while index != 0 && elements[index] == 0 {
                powers.push(index as u64);
                elements[index] = powers.len() as u32;
                digits.rotate_right(1);
                let top = core::mem::take(&mut digits[0]);
                digits.iter_mut().zip(&tail).for_each(|(digit, c)| *digit = (*digit + top * c) % p);
                index = digits.iter().rev().fold(0, |index, digit| index * p + digit) as usize;
            }
            if powers.len() == order - 1 && index == 1 {
                let successor = |&x: &u64| elements[(x - x % p + (x + 1) % p) as usize];
                return Self { p, successors: powers.iter().map(successor).collect(), elements };
            }
        }
    }

    pub(super) fn order(&self) -> u64 {
        self.elements.len() as u64
    }
}

impl Scalars for Zech {
    type Element = u64;

    fn constant(&self, value: u64) -> u64 {
        self.elements[(value % self.p) as usize].into()
    }

    fn negated(&self, a: &u64) -> u64 {
        self.product(a, &self.elements[self.p as usize - 1].into())
    }

    #[inline]
    fn product(&self, a: &u64, b: &u64) -> u64 {
        match a + b {
            _ if *a == 0 || *b == 0 => 0,
            sum if sum > self.order() => sum - self.order(),
            sum => sum - 1,
        }
    }

    #[inline]
    fn add_multiple(&self, y: &mut u64, c: &u64, x: &u64) {
        *y = match (*y, self.product(c, x)) {
            (0, other) | (other, 0) => other,
            (a, b) => self.product(&a.min(b), &self.successors[a.abs_diff(b) as usize].into()),
        };
    }

    fn inverse(&self, a: &u64) -> u64 {
        if *a == 1 { 1 } else { self.order() + 1 - a }
    }
}
