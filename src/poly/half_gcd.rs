//! The Euclidean algorithm over a field in quasi-linear time.

use alloc::vec::Vec;

use super::transform::Transform;
use super::{BinaryPoly, Poly};
use crate::base::checkpoint;
use crate::base::small::both;
use crate::kernel;
use crate::structure::specialize::{Task, WordRing};
use crate::structure::{Field, FiniteField, Ring};
use crate::thresholds::poly::{
    BINARY_HALF_GCD, HALF_GCD, HALF_GCD_BASE, HALF_GCD_ON_HEAP, SHORT_QUOTIENT, is_on_heap,
};

type Pair<F> = [Poly<F>; 2];
/// Takes two consecutive remainders to two later ones.
type Steps<F> = [Pair<F>; 2];

/// Runs Euclid's algorithm, noting for each division the degree of the quotient and the leading
/// coefficient of the divisor, from which the resultant follows. Where it notes nothing, each remainder
/// and its multipliers may come times a unit.
pub(crate) struct Euclid<F> {
    divisions: Option<Vec<(usize, F)>>,
}

impl<F: Field> Euclid<F> {
    /// By this factor the half-gcd starts earlier than for words.
    fn slowness(f: &Poly<F>) -> usize {
        let is_slow = is_on_heap::<F>() && F::characteristic(&f.context).to_u64().is_none();
        if is_slow { HALF_GCD_ON_HEAP } else { 1 }
    }

    /// The inverse of a remainder modulo a polynomial of positive degree, by plain steps.
    pub(crate) fn inverse(a: Poly<F>, modulus: &Poly<F>) -> Option<Poly<F>> {
        let zero = || Poly::zero_in(&modulus.context);
        // The multipliers of the modulus are not wanted, and stay zero.
        let mut steps = [[zero(), zero()], [zero(), Poly::one_in(&modulus.context)]];
        let (mut pair, mut quotient) = ([modulus.clone(), a], Vec::new());
        while pair[1].len() > 1 {
            Self { divisions: None }.advance(&mut pair, &mut steps, &mut quotient);
        }
        let [_, [_, multiplier]] = steps;
        Some(multiplier.scale(&pair[1].leading_coefficient()?.inverse_vartime()?))
    }

    /// The last non-zero remainder, for non-zero polynomials with `deg a >= deg b`.
    pub(crate) fn gcd(a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        if let (Some(x), Some(y)) = (BinaryPoly::pack(a), BinaryPoly::pack(b))
            && y.deg() < BINARY_HALF_GCD
        {
            return x.div_rem(&y).1.gcd(&y).unpack(&a.context);
        }
        Self { divisions: None }.last_remainder([a.clone(), b.clone()])
    }

    /// `(g, s, t)` with `g = s * a + t * b` the last non-zero remainder, for `deg a >= deg b`.
    pub(crate) fn extended(a: &Poly<F>, b: &Poly<F>) -> (Poly<F>, Poly<F>, Poly<F>) {
        let [[s, t], _] = Self { divisions: None }.steps(a, b, a.deg());
        (&s * a + &t * b, s, t)
    }

    /// The multiplier of `b` in the first remainder of degree below `deg a - drop`, for `deg a > deg b`.
    #[cfg(feature = "multivariate")]
    pub(crate) fn cofactor(a: &Poly<F>, b: &Poly<F>, drop: usize) -> Poly<F> {
        let [_, [_, t]] = Self { divisions: None }.steps(a, b, drop);
        t
    }

    /// A least polynomial of a recurrence that a sequence of this length obeys, if it is twice as long.
    /// The sequence is the coefficients from the top down.
    #[cfg(feature = "multivariate")]
    pub(crate) fn recurrence(series: &Poly<F>, length: usize) -> Poly<F> {
        Self::cofactor(&Poly::monomial(F::one_in(&series.context), length), series, length / 2)
    }

    /// The resultant of non-zero polynomials with `deg a >= deg b`.
    pub(crate) fn resultant(a: &Poly<F>, b: &Poly<F>) -> F {
        let mut euclid = Self { divisions: Some(Vec::new()) };
        if euclid.last_remainder([a.clone(), b.clone()]).deg() > 0 {
            return F::zero_in(&a.context);
        }
        euclid.resultant_so_far(a)
    }

    /// `(r, s, t)` with `r = s * a + t * b` the resultant, if that is not zero, for `deg a >= deg b`.
    pub(crate) fn resultant_with_cofactors(
        a: &Poly<F>,
        b: &Poly<F>,
    ) -> Option<(F, Poly<F>, Poly<F>)> {
        let mut euclid = Self { divisions: Some(Vec::new()) };
        let [[s, t], [last, _]] = euclid.steps(a, b, a.deg());
        // The last cofactor is `b` over the gcd.
        (last.deg() == b.deg()).then_some(())?;
        let gcd = s.coefficient(0) * a.coefficient(0) + t.coefficient(0) * b.coefficient(0);
        let resultant = euclid.resultant_so_far(a);
        let scale = resultant.checked_div(&gcd)?;
        Some((resultant, s.scale(&scale), t.scale(&scale)))
    }

    /// The resultant from the divisions of coprime polynomials, of which `a` is the first.
    fn resultant_so_far(self, a: &Poly<F>) -> F {
        let divisions = self.divisions.unwrap_or_default();
        let (mut resultant, mut degree) = (F::one_in(&a.context), a.deg());
        // res(a, b) = (-1)^(deg a * deg b) * lc(b)^(deg a - deg r) * res(b, r)
        for (i, (drop, lead)) in divisions.iter().enumerate() {
            let next_drop = divisions.get(i + 1).map_or(0, |(drop, _)| *drop);
            resultant *= lead.pow_vartime(&[(drop + next_drop) as u64]);
            if degree % 2 == 1 && drop % 2 == 0 {
                resultant = -resultant;
            }
            degree -= drop;
        }
        resultant
    }

    /// Later remainders of non-zero polynomials with `deg a >= deg b`: the first that are no longer
    /// than `length`, or some below those, or the last one and zero.
    pub(crate) fn shortened(a: &Poly<F>, b: &Poly<F>, length: usize) -> Pair<F> {
        Self { divisions: None }.down_to([a.clone(), b.clone()], length)
    }

    fn last_remainder(&mut self, pair: Pair<F>) -> Poly<F> {
        let [last, _] = self.down_to(pair, 0);
        last
    }

    fn down_to(&mut self, mut pair: Pair<F>, length: usize) -> Pair<F> {
        let has_fixed_size = !F::characteristic(&pair[0].context).is_zero();
        let (mut quotient, slowness) = (Vec::new(), Self::slowness(&pair[0]));
        while !pair[1].is_zero() {
            // A sparse or a lopsided pair often collapses at the first division.
            self.divide(&mut pair, &mut quotient);
            if pair[0].len() <= length {
                break;
            }
            if has_fixed_size && pair[1].deg() >= length.max(HALF_GCD / slowness) {
                let steps = self.steps(&pair[0], &pair[1], pair[0].deg() / 2);
                pair = apply(&steps, &pair[0], &pair[1]);
            }
        }
        pair
    }

    /// One division in place; leaves the quotient's negative in `quotient`.
    fn divide(&mut self, pair: &mut Pair<F>, quotient: &mut Vec<F>) {
        checkpoint();
        let [a, b] = pair;
        let drop = a.deg() - b.deg();
        if let Some(divisions) = &mut self.divisions {
            divisions.push((drop, b.lead().clone()));
        }
        if drop > SHORT_QUOTIENT {
            let (q, remainder) = a.div_rem(b);
            (*quotient, *a) = ((-q).coefficients, remainder);
        } else {
            let factor = -b.lead().inverse_vartime().expect("the coefficients are a field");
            quotient.clear();
            for shift in (0..=drop).rev() {
                let digit = a.coefficients.pop().expect("the dividend is longer") * &factor;
                F::axpy(&mut a.coefficients[shift..], &digit, &b.coefficients[..b.deg()]);
                quotient.push(digit);
            }
            quotient.reverse();
            a.trim();
        }
        pair.swap(0, 1);
    }

    /// [`divide`](Self::divide), carried over to the steps so far.
    fn advance(&mut self, pair: &mut Pair<F>, steps: &mut Steps<F>, quotient: &mut Vec<F>) {
        self.divide(pair, quotient);
        let [old, new] = steps;
        for (old, new) in old.iter_mut().zip(&*new).filter(|(_, new)| !new.is_zero()) {
            if quotient.len() > SHORT_QUOTIENT {
                *old += Poly::from_vec(F::convolve(quotient, &new.coefficients), &new.context);
            } else {
                for (shift, digit) in quotient.iter().enumerate().rev() {
                    old.combine(new, shift, |y, x| F::axpy(y, digit, x));
                }
            }
        }
        steps.swap(0, 1);
    }

    /// All the divisions whose quotients' degrees add up to at most `budget`. They depend only on
    /// the top `2 * budget + 1` coefficients.
    fn steps(&mut self, a: &Poly<F>, b: &Poly<F>, budget: usize) -> Steps<F> {
        let (zero, one) = (Poly::zero_in(&a.context), Poly::one_in(&a.context));
        let mut steps = [[one.clone(), zero.clone()], [zero, one]];
        let shift = a.deg().saturating_sub(2 * budget);
        let (mut pair, degree) = ([a.shifted_down(shift), b.shifted_down(shift)], a.deg() - shift);
        let is_affordable =
            |divisor: &Poly<F>| !divisor.is_zero() && degree - divisor.deg() <= budget;
        let mut quotient = Vec::new();
        if budget <= HALF_GCD_BASE / Self::slowness(a) || F::characteristic(&a.context).is_zero() {
            if self.divisions.is_none()
                && let Some(steps) = F::specialize(InWords(&pair, budget))
            {
                return steps;
            }
            while is_affordable(&pair[1]) {
                self.advance(&mut pair, &mut steps, &mut quotient);
            }
            return steps;
        }
        if is_affordable(&pair[1]) {
            steps = self.steps(&pair[0], &pair[1], budget / 2);
            pair = apply(&steps, &pair[0], &pair[1]);
        }
        if !is_affordable(&pair[1]) {
            return steps;
        }
        self.advance(&mut pair, &mut steps, &mut quotient);
        compose(&self.steps(&pair[0], &pair[1], budget - (degree - pair[0].deg())), &steps)
    }
}

/// The [`steps`](Euclid::steps) within a small budget, where a kernel takes them without inversions.
struct InWords<'a, F: Ring>(&'a Pair<F>, usize);

impl<F: Field> Task<F> for InWords<'_, F> {
    type Output = Option<Steps<F>>;

    fn general(self) -> Self::Output {
        None
    }

    fn word_field(self) -> Self::Output
    where
        F: WordRing + FiniteField,
    {
        let Self([a, b], budget) = self;
        let context = &a.context;
        let pair = [F::peel(&a.coefficients), F::peel(&b.coefficients)];
        let rows = kernel::euclid::cofactors(&F::word_modulus(context), pair, budget)?;
        Some(both(rows, |row| both(row, |cells| Poly::from_vec(F::wrap_vec(cells), context))))
    }
}

fn apply<F: Field>(steps: &Steps<F>, a: &Poly<F>, b: &Poly<F>) -> Pair<F> {
    // The last entry has the highest degree, which is how far the remainders have come down.
    let longest = steps[1][1].len();
    let transform =
        Transform::cancelling(a.len() + 1 - longest, a.len() + longest, 2 * longest, &a.context);
    let [a, b] = both([a, b], |f| transform.forward(&f.coefficients));
    both([&steps[0], &steps[1]], |row| {
        let [s, t] = both([&row[0], &row[1]], |f| transform.forward(&f.coefficients));
        transform.sum(&[(&s, &a), (&t, &b)], 0)
    })
}

fn compose<F: Field>(later: &Steps<F>, earlier: &Steps<F>) -> Steps<F> {
    let (m, n) = (later[1][1].len(), earlier[1][1].len());
    let transform = Transform::new(m + n - 1, 2 * m.min(n), &later[0][0].context);
    let forward = |row: &Pair<F>| both([&row[0], &row[1]], |f| transform.forward(&f.coefficients));
    let [top, bottom] = both([&earlier[0], &earlier[1]], forward);
    both([&later[0], &later[1]], |row| {
        let [s, t] = forward(row);
        both([0, 1], |j| transform.sum(&[(&s, &top[j]), (&t, &bottom[j])], 0))
    })
}
