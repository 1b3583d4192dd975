//! Multiplication by one element in a quotient of finite dimension over a finite field, by Wiedemann's
//! method on its sparse matrix (Faugère and Mou). Chance decides only the time.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::f4::{Arithmetic, Reduction};
use super::pairs;
use crate::base::{Limits, Monitor, Result, Rng};
use crate::mpoly::{Order, Table};
use crate::poly::{Euclid, Poly, PolyModulus};
use crate::structure::{Field, Ring};
use crate::thresholds::ideal::{FIRST_SEQUENCE, MULTIPLICATION_ENTRIES};

/// Where the class of a polynomial is found.
#[derive(Clone, Copy)]
enum Class {
    Standard(usize),
    Remainder(usize),
}

/// What the matrix owes to monomials alone.
pub(super) struct Pattern {
    reduction: Reduction,
    /// The element times each standard monomial, then each variable.
    classes: Vec<Class>,
    dimension: usize,
    /// How many of the remainders are of products, and how many of variables.
    remainders: [usize; 2],
    /// The place of each monomial of the remainders among the standard ones.
    places: Vec<usize>,
    /// Whether each element of the basis is needed.
    pub(super) needs: Vec<bool>,
}

impl Pattern {
    /// The staircase rises. The element comes with whether it is a monomial.
    pub(super) fn new(
        order: &Order,
        basis: &[Table],
        staircase: &[Vec<u32>],
        (element, is_monomial): (&Table, bool),
        monitor: &Monitor,
    ) -> Result<Self> {
        let (count, dimension) = (element.width(), staircase.len());
        let place: BTreeMap<&[u32], usize> = staircase.iter().map(Vec::as_slice).zip(0..).collect();
        let class = |table: Table, is_monomial: bool, targets: &mut Vec<Table>| {
            let standard = is_monomial.then(|| place.get(table.row(0))).flatten();
            standard.map(|&index| Class::Standard(index)).unwrap_or_else(|| {
                targets.push(table);
                Class::Remainder(targets.len() - 1)
            })
        };
        let (mut classes, mut targets) = (Vec::new(), Vec::new());
        for monomial in staircase {
            let product = element.map(count, |old, new| {
                new.iter_mut().zip(old).zip(monomial).for_each(|((c, a), b)| *c = a + b);
            });
            classes.push(class(product, is_monomial, &mut targets));
        }
        let products = targets.len();
        let entries = products as u64 * dimension as u64;
        Limits::require("the size of a multiplication matrix", entries, MULTIPLICATION_ENTRIES)?;
        for variable in 0..count {
            let mut table = Table::new(count);
            table.push(&pairs::variable(variable, count));
            classes.push(class(table, true, &mut targets));
        }
        let reduction = Reduction::new(order, basis, &targets, monitor)?;
        let mut needs = vec![false; basis.len()];
        reduction.reducers().for_each(|index| needs[index] = true);
        let places = reduction.standard.rows().map(|monomial| place[monomial]).collect();
        let remainders = [products, targets.len() - products];
        Ok(Self { reduction, classes, dimension, remainders, places, needs })
    }
}

/// The matrix. A class is its coordinates on the standard monomials.
pub(super) struct Multiplication<'a, F: Field, A: Arithmetic> {
    k: &'a A,
    decode: &'a dyn Fn(&A::Value) -> F,
    pattern: &'a Pattern,
    /// Without their last zeros.
    remainders: Vec<Vec<A::Value>>,
    monitor: &'a Monitor,
}

/// A minimal polynomial. Where the element generates the quotient, also polynomials whose quotients
/// by the first of them are the variables.
pub(super) type Description<F> = (Poly<F>, Option<Vec<Poly<F>>>);

impl<'a, F: Field, A: Arithmetic> Multiplication<'a, F, A> {
    /// From the tails of the basis and the element's values, each from the lowest term up.
    pub(super) fn new(
        k: &'a A,
        decode: &'a dyn Fn(&A::Value) -> F,
        pattern: &'a Pattern,
        (mut values, element): (Vec<Vec<A::Value>>, Vec<A::Value>),
        monitor: &'a Monitor,
    ) -> Result<Self> {
        values.extend(core::iter::repeat_n(element, pattern.remainders[0]));
        values.extend(core::iter::repeat_n(vec![k.one()], pattern.remainders[1]));
        let mut remainders = pattern.reduction.remainders(k, &values, monitor)?;
        for row in remainders.iter_mut().filter(|row| !row.is_empty()) {
            let mut spread = vec![k.zero(); pattern.places[row.len() - 1] + 1];
            row.drain(..).zip(&pattern.places).for_each(|(value, &place)| spread[place] = value);
            *row = spread;
        }
        Ok(Self { k, decode, pattern, remainders, monitor })
    }

    /// The class of a polynomial in the element, whose coefficients rise.
    pub(super) fn value(&self, coefficients: &[A::Value]) -> Result<Vec<A::Value>> {
        let (k, zero) = (self.k, vec![self.k.zero(); self.pattern.dimension]);
        let mut sum = zero.clone();
        for constant in coefficients.iter().rev() {
            self.monitor.check()?;
            let mut next = zero.clone();
            next[0].clone_from(constant);
            let mut shifted = zero.clone();
            for (c, class) in sum.iter().zip(&self.pattern.classes).filter(|(c, _)| **c != zero[0])
            {
                match *class {
                    Class::Standard(index) => shifted[index].clone_from(c),
                    Class::Remainder(index) => {
                        let row = &self.remainders[index];
                        k.axpy(&mut next[..row.len()], c, row);
                    }
                }
            }
            k.axpy(&mut next, &k.one(), &shifted);
            sum = next;
        }
        Ok(sum)
    }

    /// The values of a linear functional, which is given on the standard monomials, on the products
    /// and then on the variables.
    fn apply(&self, functional: &[A::Value]) -> Vec<A::Value> {
        let dots = self.k.dots(&self.remainders, functional);
        let value = |class: &Class| match *class {
            Class::Standard(index) => functional[index].clone(),
            Class::Remainder(index) => dots[index].clone(),
        };
        self.pattern.classes.iter().map(value).collect()
    }

    /// `encode` undoes the decoding of values.
    pub(super) fn describe(&self, encode: &dyn Fn(&F) -> A::Value) -> Result<Description<F>> {
        let (k, dimension) = (self.k, self.pattern.dimension);
        let base = (self.decode)(&k.one()).context();
        let (mut rng, mut minimal) = (Rng::new(0x6b72_796c), Poly::<F>::one_in(&base));
        loop {
            let mut functional: Vec<_> = (0..dimension).map(|_| k.sample(&mut rng)).collect();
            // Its values on the powers of the element, then on those times each variable.
            let mut sequences = vec![Vec::new(); 1 + self.pattern.classes.len() - dimension];
            let mut bound = FIRST_SEQUENCE;
            let generator = loop {
                bound = if 4 * bound > dimension { dimension } else { bound };
                for power in sequences[0].len()..2 * bound {
                    self.monitor.report("Krylov sequence", power, Some(2 * dimension))?;
                    sequences[0].push((self.decode)(&functional[0]));
                    functional = self.apply(&functional);
                    let values = functional.drain(dimension..).filter(|_| power < dimension);
                    for (sequence, value) in sequences[1..].iter_mut().zip(values) {
                        sequence.push((self.decode)(&value));
                    }
                }
                let generator = recurrence(&sequences[0], &base);
                let is_settled = generator.deg() < bound / 2;
                if bound == dimension || is_settled && self.annihilates(&generator, encode)? {
                    break generator;
                }
                bound *= 4;
            };
            if generator.deg() == dimension {
                let numerator = |sequence: &Vec<F>| {
                    (series(&sequence[..dimension], &base) * &generator).shifted_down(dimension)
                };
                let numerators = sequences.iter().map(numerator).collect();
                return Ok((generator, Some(numerators)));
            }
            minimal = minimal.lcm(&generator);
            if bound < dimension
                || minimal.deg() < dimension && self.annihilates(&minimal, encode)?
            {
                return Ok((minimal, None));
            }
        }
    }

    fn annihilates(&self, f: &Poly<F>, encode: &dyn Fn(&F) -> A::Value) -> Result<bool> {
        let class = self.value(&f.coefficients().iter().map(encode).collect::<Vec<_>>())?;
        Ok(class.iter().all(|value| *value == self.k.zero()))
    }
}

/// The polynomial whose coefficients are a sequence, from the top down.
fn series<F: Field>(sequence: &[F], base: &F::Context) -> Poly<F> {
    Poly::from_vec(sequence.iter().rev().cloned().collect(), base)
}

/// The least monic polynomial of a recurrence that a sequence obeys, if it has twice that length.
pub(super) fn recurrence<F: Field>(sequence: &[F], base: &F::Context) -> Poly<F> {
    let power = Poly::monomial(F::one_in(base), sequence.len());
    Euclid::cofactor(&power, &series(sequence, base), sequence.len() / 2).monic()
}

/// `scale` times each variable, as reduced polynomials in an element that generates the quotient.
pub(super) fn variables_times<F: Field>(
    scale: &Poly<F>,
    minimal: &Poly<F>,
    numerators: &[Poly<F>],
) -> Vec<Poly<F>> {
    let inverse = numerators[0].inverse_mod(minimal).expect("no shorter recurrence holds");
    let modulus = PolyModulus::new(minimal.clone());
    let factor = modulus.multiplier(&modulus.mul(&inverse, scale));
    numerators[1..].iter().map(|f| modulus.mul_prepared(f, &factor)).collect()
}
