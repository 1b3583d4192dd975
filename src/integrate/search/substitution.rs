//! Substitutions that are found before anything is multiplied out.

use alloc::vec::Vec;

use super::Search;
use crate::domain::Rational;
use crate::integrate::derivation::Found;
use crate::integrate::formula::{Formula, Shape, int};
use crate::integrate::print::common_measure;

/// The greatest `k` of which all these are whole multiples, if their ratios are numbers.
pub(super) fn common_divisor(values: &[Formula]) -> Option<Formula> {
    let first = values.first()?;
    let ratios =
        values.iter().map(|value| (value / first).number().cloned()).collect::<Option<Vec<_>>>()?;
    let k = first.scaled(&common_measure(ratios.into_iter()));
    Some(if values.iter().all(Formula::has_minus) == k.has_minus() { k } else { -k })
}

impl Search<'_> {
    /// `f(u) u'` for a part `u` of the integrand.
    pub(super) fn by_inner_function(&mut self, f: &Formula) -> Option<Found> {
        const MOST_PARTS: usize = 24;
        let (x, t) = (self.x.clone(), self.t.clone());
        let mut inner = f.parts(&|part| part.has(&x) && *part != x);
        // A mere change of scale would never end.
        inner.iter_mut().filter(|u| !u.is_sum()).for_each(|u| *u = u.split_constant(&x).1);
        inner.retain(|u| *u != x && (u != f || matches!(u.shape(), Shape::Call(..))));
        let forms = [f.clone(), f.with_common_factors()];
        for u in inner.iter().take(MOST_PARTS) {
            let slope = u.derivative(&x);
            let slopes = [slope.with_common_factors(), slope];
            for (f, slope) in forms.iter().zip(slopes.iter().rev()).chain([(&forms[0], &slopes[0])])
            {
                let g = self.with_new_variable(&(f / slope), u);
                if !g.has(&x) && g.size() <= f.size() + 2 {
                    if let Some(found) = self.substituted(&g, u) {
                        return Some(found);
                    }
                    break;
                }
            }
        }
        // The exponentials of multiples of one exponent are powers of one of them.
        let exponentials: Vec<_> =
            f.powers().into_iter().filter(|(base, e)| e.has(&x) && !base.has(&x)).collect();
        let base = exponentials
            .first()
            .map(|(base, _)| base)
            .filter(|base| exponentials.iter().all(|(own, _)| own == *base))?;
        let k = common_divisor(
            &exponentials.iter().map(|(_, e)| e.split_offset(&x).1).collect::<Vec<_>>(),
        )?;
        let u = base.pow(&k);
        let g = (f / u.derivative(&x)).rewritten(&mut |own, e| {
            let (offset, moving) = e.split_offset(&x);
            (own == base && e.has(&x)).then(|| t.pow(&(moving / &k)) * base.pow(&offset))
        });
        self.substituted(&g, &u)
    }

    /// `f` with the new variable wherever it has `u`, or a product that has all its powers.
    fn with_new_variable(&self, f: &Formula, u: &Formula) -> Formula {
        match &u.factors().1[..] {
            [(base, k)] if !u.is_sum() && !k.has(&self.x) => f.rewritten(&mut |own, e| {
                let ratio = Some(e / k)
                    .filter(|ratio| own == base && (k.is(1) || ratio.integer().is_some()))?;
                Some(self.t.pow(&self.with_new_variable(&ratio, u)))
            }),
            _ if u.is_sum() => f.replaced(u, &self.t),
            // One factor is written in the others, which must then cancel.
            [(base, k), _, ..] if k.is(1) => f.replaced(base, &(&self.t * base / u)),
            _ => f.clone(),
        }
    }

    /// The exponents of the variable in all its places.
    pub(super) fn exponents(&self, f: &Formula) -> Vec<Formula> {
        let mut exponents = Vec::new();
        f.rewritten(&mut |base, e| {
            (*base == self.x).then(|| {
                exponents.push(e.clone());
                base.pow(e)
            })
        });
        exponents
    }

    /// `f(x^k)/x`, where `k` may be a fraction or a symbol.
    pub(super) fn by_power(&mut self, f: &Formula) -> Option<Found> {
        let k = common_divisor(&self.exponents(&(f * &self.x)))
            .filter(|k| !k.is(1) && !k.has(&self.x))?;
        self.with_power(f, &k)
    }

    pub(super) fn with_power(&mut self, f: &Formula, k: &Formula) -> Option<Found> {
        let (x, t) = (self.x.clone(), self.t.clone());
        let g = (f * &x).replaced(&x, &t.pow(&k.powi(-1))) / (k * &t);
        self.substituted_after(&g, &x.pow(k), &|found| {
            found.rewritten(&mut |base, e| (*base == t && !e.has(&t)).then(|| x.pow(&(e * k))))
        })
    }

    /// A root or a high power of a linear or a fractional linear function, which is solved for `x`.
    pub(super) fn by_inverse(&mut self, f: &Formula) -> Option<Found> {
        let (x, t, powers) = (self.x.clone(), self.t.clone(), f.powers());
        let is_polynomial_beside =
            |u: &Formula, e: &Formula| (f / u.pow(e)).coefficients(&x, 8).is_some();
        for (u, e) in powers.iter().filter(|(u, e)| u.has(&x) && !e.has(&x)) {
            if e.integer().is_some_and(|k| k.abs() < 3 || !is_polynomial_beside(u, e)) {
                continue;
            }
            let Some([Some(top), Some(bottom)]) =
                u.as_fraction().map(|parts| parts.map(|p| p.coefficients(&x, 1)))
            else {
                continue;
            };
            let exponents =
                powers.iter().filter(|(own, _)| own == u).filter_map(|(_, e)| e.number().cloned());
            let step = Formula::from(common_measure(exponents.chain([Rational::from(1)])));
            let (value, at) = (t.pow(&step.powi(-1)), |p: &[Formula], k: usize| {
                p.get(k).cloned().unwrap_or(int(0))
            });
            let old =
                (at(&bottom, 0) * &value - at(&top, 0)) / (at(&top, 1) - at(&bottom, 1) * &value);
            let g = f
                .rewritten(&mut |own, e| (own == u).then(|| t.pow(&(e / &step))))
                .replaced(&x, &old);
            let g = g * old.derivative(&t).factored(true);
            let back = |found: &Formula| {
                found.rewritten(&mut |base, e| {
                    (*base == t && !e.has(&t)).then(|| u.pow(&(e * &step)))
                })
            };
            if !(*u == x && step.is(1))
                && let Some(found) = self.substituted_after(&g, &u.pow(&step), &back)
            {
                return Some(found);
            }
        }
        None
    }
}
