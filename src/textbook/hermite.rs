//! The rational part of the integral of a rational function.

use super::record::{Steps, note};
use crate::base::{Error, Result};
use crate::domain::Fraction;
use crate::poly::Poly;
use crate::structure::{Field, Ring};

type Function<F> = Fraction<Poly<F>>;

/// `(g, h)` with `f = g' + h`, where `h` is proper and has a squarefree denominator, so that its
/// integral is a sum of logarithms. Each round of integration by parts lowers a pole's order by one.
pub fn hermite_reduction<F: Field>(
    f: &Function<F>,
    steps: &mut Steps,
) -> Result<(Function<F>, Function<F>)> {
    let context = f.context();
    if !F::characteristic(&context).is_zero() {
        return Err(Error::InvalidInput("this method needs characteristic zero"));
    }
    let number = |n: usize| F::from_u64_in(n as u64, &context);
    let (polynomial, mut a) = f.numerator().div_rem(f.denominator());
    let raised =
        polynomial.coefficients().iter().enumerate().map(|(k, c)| c.clone() / number(k + 1));
    let mut g = Fraction::from(Poly::from_vec(raised.collect(), &context).shifted_up(1));
    note!(steps, Split, polynomial, integral = g;
        "Divide, to split off the polynomial part ${polynomial}$, whose integral is ${integral}$.");
    let mut d = f.denominator().clone();
    for (v, multiplicity) in d.squarefree()?.into_parts().1 {
        let u = d.exact_div(&v.pow(multiplicity as u64));
        for j in (1..multiplicity).rev() {
            // v is squarefree, so it is coprime to u v', and b can be chosen to cancel the top pole.
            let slope = (&u * v.derivative()).scale(&-number(j));
            let b = (&a * slope.inverse_mod(&v).ok_or(Error::NotInvertible)?).remainder(&v);
            a = (a - &b * slope).exact_div(&v) - &u * b.derivative();
            let term = Fraction::new(b, v.pow(j as u64))?;
            note!(steps, Reduce, v, term, rest = Fraction::new(a.clone(), &u * v.pow(j as u64))?;
                "Lower the order of the pole at ${v}$ by parts: subtracting the derivative of \
                ${term}$ leaves ${rest}$.");
            g += term;
        }
        d = u * v;
    }
    Ok((g, Fraction::new(a, d)?))
}
