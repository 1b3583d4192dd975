//! `MPoly` as a GCD domain: the reductions that every coefficient ring shares.

use alloc::vec::Vec;

use super::modular::{self, Problem};
use super::shape::{Renaming, Shape, has_small_planes};
use crate::base::small::{Arrange, both};
use crate::domain::Integer;
use crate::mpoly::{MPoly, VariableSet};
use crate::poly::Subresultants;
use crate::structure::specialize::{FractionField, PolynomialRing, Same, Task};
use crate::structure::{CommutativeRing, FiniteField, GcdDomain, Ring};
use crate::thresholds::multivariate::{PLANE_CELLS, TRIAL_CELLS_PER_TERM};

#[diagnostic::do_not_recommend]
impl<R: GcdDomain, V: VariableSet> GcdDomain for MPoly<R, V> {
    fn gcd(&self, other: &Self) -> Self {
        self.assert_ring_of(other);
        if self.is_zero() || other.is_zero() {
            return (self + other).normalized();
        }
        if self.is_constant() || other.is_constant() {
            let (constant, f) = if self.is_constant() { (self, other) } else { (other, self) };
            return self.constant(f.content_with(constant.lead().clone()));
        }
        R::specialize_gcd_domain(Gcd(&self.as_erased(), &other.as_erased())).normalized().retyped()
    }

    fn unit_part(&self) -> Self {
        self.leading_coefficient().map_or_else(|| self.to_one(), |c| self.constant(c.unit_part()))
    }

    #[inline]
    fn specialize_gcd_domain<T: Task<Self>>(task: T) -> T::Output {
        task.polynomials()
    }
}

/// A gcd of two polynomials that are not constant.
struct Gcd<'a, R: Ring>(&'a MPoly<R>, &'a MPoly<R>);

/// A modular algorithm; `None` leaves the problem to subresultants.
type Modular<'a, R> = &'a dyn Fn(&Problem<'_, R>) -> Option<MPoly<R>>;

impl<R: GcdDomain> Task<R> for Gcd<'_, R> {
    type Output = MPoly<R>;

    fn general(self) -> MPoly<R> {
        reduced(self.0, self.1, &|_| None)
    }

    fn integers(self, same: Same<R>) -> MPoly<R> {
        same.back(over_integers(same.view(self.0), same.view(self.1)))
    }

    #[cfg(feature = "numbers")]
    fn gaussian_integers(self, same: Same<R>) -> MPoly<R> {
        same.back(crate::gcd::gaussian::gcd(same.view(self.0), same.view(self.1)))
    }

    fn polynomials(self) -> MPoly<R>
    where
        R: PolynomialRing,
    {
        match R::flattened_gcd([self.0.to_terms(), self.1.to_terms()]) {
            Some(terms) => self.0.with_terms(terms),
            None => self.general(),
        }
    }

    #[cfg(feature = "numbers")]
    fn number_field(self, same: Same<R>) -> MPoly<R>
    where
        R: crate::structure::Field,
    {
        same.back(crate::gcd::number_field::gcd(same.view(self.0), same.view(self.1)))
    }

    fn fractions(self) -> MPoly<R>
    where
        R: FractionField,
    {
        let gcd = self.0.clear_denominators().0.gcd(&self.1.clear_denominators().0);
        MPoly::over(&gcd, gcd.lead())
    }

    fn finite_field(self) -> MPoly<R>
    where
        R: FiniteField,
    {
        reduced(self.0, self.1, &modular::over_finite_field)
    }
}

fn over_integers(a: &MPoly<Integer>, b: &MPoly<Integer>) -> MPoly<Integer> {
    reduced(a, b, &modular::over_integers)
}

/// The gcd of `start` and the coefficients of each `f` in one variable.
fn gcd_of_coefficients<R: GcdDomain>(
    start: MPoly<R>,
    fs: &[&MPoly<R>],
    variable: usize,
) -> MPoly<R> {
    let mut parts: Vec<_> = fs.iter().flat_map(|f| f.coefficients_in(variable)).collect();
    parts.arrange_by_key(|(_, part)| {
        (part.term_count(), part.exponents(0).iter().map(|&e| u64::from(e)).sum::<u64>())
    });
    parts.iter().fold(start, |gcd, (_, part)| if gcd.is_one() { gcd } else { gcd.gcd(part) })
}

/// The content in one variable of a primitive polynomial that no variable divides.
pub(crate) fn content_in<R: GcdDomain>(f: &MPoly<R>, variable: usize) -> MPoly<R> {
    let mut powers: Vec<_> = f.column(variable).collect();
    powers.arrange();
    if powers.chunk_by(u32::eq).any(|group| group.len() == 1) {
        return f.to_one();
    }
    gcd_of_coefficients(f.to_zero(), &[f], variable)
}

/// Whether a quotient has so few possible terms that a division which fails costs little.
fn is_close<R: GcdDomain>(divisor: &MPoly<R>, f: &MPoly<R>) -> bool {
    let sides = f
        .degrees()
        .into_iter()
        .zip(divisor.degrees())
        .map(|(i, j)| f64::from(i.saturating_sub(j)) + 1.0);
    sides.product::<f64>() <= (TRIAL_CELLS_PER_TERM * f.term_count()) as f64
}

/// Takes out contents, monomials, unused variables and common strides.
fn reduced<R: GcdDomain>(a: &MPoly<R>, b: &MPoly<R>, modular: Modular<'_, R>) -> MPoly<R> {
    let ends = |f: &MPoly<R>| [f.exponents(0), f.exponents(f.term_count() - 1)].concat();
    let (first, second) = (ends(a), ends(b));
    for (f, g, own, other) in [(a, b, &first, &second), (b, a, &second, &first)] {
        if own.iter().zip(other).all(|(i, j)| i <= j) && is_close(f, g) && f.divides(g) {
            return f.clone();
        }
    }
    let (contents, shapes) = (both([a, b], MPoly::content), both([a, b], Shape::new));
    let [s, t] = &shapes;
    let shift: Vec<u32> = s.lowest.iter().zip(&t.lowest).map(|(i, j)| *i.min(j)).collect();
    let content = contents[0].gcd(&contents[1]);
    let mut used: Vec<_> = (0..shift.len()).filter(|&v| s.span(v) > 0 || t.span(v) > 0).collect();
    let is_shared = |v: usize| s.span(v) > 0 && t.span(v) > 0;
    if !used.iter().any(|&v| is_shared(v)) {
        return a.term(&shift, content);
    }
    let strides: Vec<_> = (0..shift.len()).map(|v| t.stride(v, s.stride(v, 0)).max(1)).collect();
    let degree = |v: usize| s.span(v).max(t.span(v)) / strides[v];
    let highest = used.iter().map(|&v| degree(v)).max().unwrap_or(0);
    // A variable of one operand alone comes first. Images want the simplest leading coefficient, and
    // subresultants the lowest degree.
    let main = (0..used.len()).min_by_key(|&position| {
        let (v, is_small) = (used[position], has_small_planes(&[highest; 2]));
        (is_shared(v), if is_small { s.lead_terms[v].min(t.lead_terms[v]) } else { degree(v) })
    });
    used[..=main.expect("a variable is used")].rotate_right(1);
    let renaming = Renaming(used.iter().map(|&v| (v, strides[v])).collect());
    let [f, g] = both([(a, 0), (b, 1)], |(f, i)| {
        let f = renaming.apply(f, &shapes[i]);
        if contents[i].is_one() {
            f
        } else {
            f.checked_div_scalar(&contents[i]).expect("the content divides")
        }
    });
    let is_shared = is_shared(used[0]);
    drop(shapes);
    let gcd = if !is_shared {
        gcd_of_coefficients(f.to_zero(), &[&f, &g], 0)
    } else if used.len() == 1 {
        f.with_poly(&f.collapsed(0).gcd(&g.collapsed(0)), 0)
    } else {
        in_main_variable(
            &f,
            &g,
            if u64::from(highest) <= PLANE_CELLS { modular } else { &|_| None },
        )
    };
    renaming.undo(&gcd, a.variables(), &shift).scale(&content)
}

/// The gcd of primitive polynomials under lex that no variable divides, and that have variable 0.
fn in_main_variable<R: GcdDomain>(a: &MPoly<R>, b: &MPoly<R>, modular: Modular<'_, R>) -> MPoly<R> {
    // Each content in the main variable that matters divides a known polynomial.
    let content = |multiple: &MPoly<R>, fs: &[&MPoly<R>]| match multiple.term_count() {
        1 => multiple.to_one(),
        _ => gcd_of_coefficients(multiple.primitive_part().without_monomial(), fs, 0),
    };
    let leads = a.main_lead().gcd(&b.main_lead());
    let common = content(&leads, &[a, b]);
    let scale = leads.exact_div(&common);
    let accept = |multiple: MPoly<R>| {
        // The main variable divides neither operand, so such an image is unlucky. To strip the
        // variable would leave a divisor of lower degree than the image bounds.
        if multiple.column(0).all(|exponent| exponent > 0) {
            return None;
        }
        let multiple = multiple.primitive_part().without_monomial();
        let gcd = multiple.checked_div(&content(&scale, &[&multiple]))?;
        (gcd.is_one() || gcd.divides(a) && gcd.divides(b)).then_some(gcd)
    };
    let primitive = modular(&Problem { inputs: [a, b, &scale], accept: &accept });
    primitive.unwrap_or_else(|| by_subresultants(a, b, &scale, &accept)) * &common
}

fn by_subresultants<R: GcdDomain>(
    a: &MPoly<R>,
    b: &MPoly<R>,
    scale: &MPoly<R>,
    accept: &dyn Fn(MPoly<R>) -> Option<MPoly<R>>,
) -> MPoly<R> {
    let mut pair = both([a, b], |f| f.univariate(0));
    pair.arrange_by_key(|f| core::cmp::Reverse(f.len()));
    let [f, g] = pair;
    let last = Subresultants::new(&f, &g).last().unwrap_or(g);
    // The scale is a far smaller leading coefficient, which makes the content easy.
    let multiple = (MPoly::from_univariate(&last, 0) * scale).exact_div(last.lead());
    accept(multiple).expect("the last subresultant is a multiple of the gcd")
}
