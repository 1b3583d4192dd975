//! The polynomial through given points.

use alloc::vec;
use alloc::vec::Vec;

use super::record::{Board, Steps, Value, formula, note};
use crate::base::{Error, Limits, Result};
use crate::poly::Poly;
use crate::structure::{CommutativeRing, Ring};

/// The steps grow with the square of this.
const POINTS: u64 = 100;

const TOO_CLOSE: Error = Error::InvalidInput("two points do not differ by a unit");

fn context<R: Ring>(xs: &[R], ys: &[R]) -> Result<R::Context> {
    if xs.is_empty() || xs.len() != ys.len() {
        return Err(Error::Shape("interpolation needs as many values as points, and one at least"));
    }
    Limits::require("the number of points", xs.len() as u64, POINTS)?;
    xs.iter().chain(ys).try_for_each(|value| value.try_add(&xs[0]).map(drop))?;
    Ok(xs[0].context())
}

/// Lagrange's formula: a sum of polynomials that each vanish at all the points but one.
///
/// ```
/// use ringtower::{prelude::*, textbook::{Steps, interpolate_lagrange}};
///
/// let [xs, ys] = [[0, 1, 2], [1, 2, 5]].map(|list| list.map(Rational::from));
/// assert_eq!(interpolate_lagrange(&xs, &ys, &mut Steps::new())?.to_string(), "x^2 + 1");
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn interpolate_lagrange<R: CommutativeRing>(
    xs: &[R],
    ys: &[R],
    steps: &mut Steps,
) -> Result<Poly<R>> {
    let context = context(xs, ys)?;
    let (mut f, mut terms) = (Poly::zero_in(&context), Vec::new());
    for (i, (point, y)) in xs.iter().zip(ys).enumerate() {
        let mut factors: Vec<_> = xs.iter().map(Poly::linear).collect();
        _ = factors.remove(i);
        let product = Poly::product_in(&factors, &context);
        let value = product.evaluate(point);
        let basis = product.scale(&value.inverse().ok_or(TOO_CLOSE)?);
        let template = match factors.is_empty() {
            true => "There is only one point, so take $L_{k} = {basis}$.",
            false => {
                "The product ${*factors}$ vanishes at the other points, and is ${value}$ at \
                ${point}$. Divide by that: $L_{k} = {basis}$."
            }
        };
        note!(steps, Build, point = *point, basis;
            template, factors => Value::list(&factors), value, k = i + 1);
        terms.push(formula!("{.y}L_{k}", y = *y, k = i + 1));
        f += basis.scale(y);
    }
    note!(steps, Combine, f;
        "Each of these is one at its own point, so weigh them by the values: ${&terms} = {f}$.",
        terms => Value::several(terms));
    Ok(f)
}

/// Newton's formula, from the table of divided differences.
///
/// ```
/// use ringtower::{prelude::*, textbook::{Steps, interpolate_newton}};
///
/// let [xs, ys] = [[0, 1, 2], [1, 2, 5]].map(|list| list.map(Rational::from));
/// assert_eq!(interpolate_newton(&xs, &ys, &mut Steps::new())?.to_string(), "x^2 + 1");
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn interpolate_newton<R: CommutativeRing>(
    xs: &[R],
    ys: &[R],
    steps: &mut Steps,
) -> Result<Poly<R>> {
    let context = context(xs, ys)?;
    let mut table = vec![vec![formula!("x"), formula!("y")]];
    table.extend(xs.iter().zip(ys).map(|(x, y)| vec![Value::of(x), Value::of(y)]));
    let (mut column, mut f, mut terms) =
        (ys.to_vec(), Poly::constant(ys[0].clone()), vec![Value::of(&ys[0])]);
    for order in 1..xs.len() {
        let (mut next, mut sums) = (Vec::new(), Vec::new());
        for (i, pair) in column.windows(2).enumerate() {
            let (low, high) = (&xs[i], &xs[i + order]);
            let slope =
                (pair[1].clone() - &pair[0]) * (high.clone() - low).inverse().ok_or(TOO_CLOSE)?;
            sums.push(formula!(
                "({b} - {(a)})/({high} - {(low)}) = {slope}",
                a = pair[0],
                b = pair[1],
                low = *low,
                high = *high,
                slope
            ));
            table[i + 1].push(Value::of(&slope));
            next.push(slope);
        }
        note!(steps, Divide, order, differences => Value::list(&next);
            "Divide each difference of neighbours by that of their outer points: ${;sums}$.",
            sums => Value::several(sums));
        let mut factors = vec![Poly::constant(next[0].clone())];
        factors.extend(xs[..order].iter().map(Poly::linear));
        f += Poly::product_in(&factors, &context);
        terms.push(formula!("{*factors}", factors => Value::list(&factors)));
        table[0].push(formula!("d_{order}", order));
        column = next;
    }
    note!(steps, Combine, f;
        "The top row of the table has the coefficients of Newton's form: ${&terms} = {f}$.",
        terms => Value::several(terms));
    steps.show(Board::table(table, Some(1)));
    Ok(f)
}
