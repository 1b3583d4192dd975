//! Plots about polynomials over Z.

use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;

use num_traits::Float;

use super::svg::{Svg, colour};
use crate::base::{Error, Limits, Monitor, Result};
use crate::domain::{Integer, Rational};
use crate::poly::{Poly, RemainderSequence};

/// The length of the longest coefficient along each kind of remainder sequence, on a logarithmic
/// scale, for degrees up to 16.
pub fn coefficient_growth(f: &Poly<Integer>, g: &Poly<Integer>) -> Result<Svg> {
    use RemainderSequence::{Euclidean, Monic, Primitive, Pseudo, Subresultant};
    Limits::require(
        "the degree for a plain pseudo-remainder sequence",
        f.deg().min(g.deg()) as u64,
        16,
    )?;
    let rational = |f: &Poly<Integer>| f.map(&(), |c| Rational::from(c.clone()));
    let digits = |f: &Poly<Rational>| {
        let length = |c: &Rational| c.abs().to_string().bytes().filter(u8::is_ascii_digit).count();
        f.coefficients().iter().map(length).max().unwrap_or(1)
    };
    let mut curves = Vec::new();
    for (name, kind) in [
        ("pseudo", Pseudo),
        ("Euclid over Q", Euclidean),
        ("monic over Q", Monic),
        ("subresultant", Subresultant),
        ("primitive", Primitive),
    ] {
        let remainders = match kind {
            Euclidean | Monic => rational(f).remainder_sequence(&rational(g), kind)?,
            _ => f.remainder_sequence(g, kind)?.iter().map(rational).collect(),
        };
        let start = digits(&rational(f)).max(digits(&rational(g)));
        curves.push((
            name,
            [start].into_iter().chain(remainders.iter().map(digits)).collect::<Vec<_>>(),
        ));
    }
    let (count, most) = (
        curves[0].1.len().max(2),
        curves.iter().flat_map(|(_, curve)| curve).max().map_or(1, |&most| most.max(2)),
    );
    let doublings = most.next_power_of_two().ilog2();
    let place = |step: usize, digits: usize| {
        (
            70.0 + 400.0 * step as f64 / (count - 1) as f64,
            330.0 - 290.0 * Float::log2(digits as f64) / f64::from(doublings),
        )
    };
    let mut svg = Svg::new(640.0, 385.0);
    svg.text((70.0, 18.0), "start", "Digits of the longest coefficient");
    svg.text((270.0, 370.0), "middle", "remainder");
    for digits in (0..=doublings).map(|k| 1 << k) {
        svg.line(&[place(0, digits), place(count - 1, digits)], "#ddd", 1.0);
        svg.text((60.0, place(0, digits).1), "end", &digits.to_string());
    }
    (0..count).for_each(|step| svg.text((place(step, 1).0, 348.0), "middle", &step.to_string()));
    for (k, (name, curve)) in curves.iter().enumerate() {
        let (points, legend): (Vec<_>, _) = (
            curve.iter().enumerate().map(|(step, &digits)| place(step, digits)).collect(),
            50.0 + 22.0 * k as f64,
        );
        svg.line(&points, &colour(k, 45), 2.0);
        points
            .into_iter()
            .chain([(500.0, legend)])
            .for_each(|point| svg.dot(point, 4.0, &colour(k, 45)));
        svg.text((512.0, legend), "start", name);
    }
    Ok(svg)
}

/// The complex roots and the unit circle. Roots of one irreducible factor share a colour.
pub fn roots_in_the_plane(f: &Poly<Integer>, monitor: &Monitor) -> Result<Svg> {
    let (mut factors, mut points) = (Vec::new(), Vec::new());
    for (root, multiplicity) in f.complex_roots_with(monitor)? {
        let known = factors.iter().position(|factor| factor == root.minimal_polynomial());
        factors.extend(known.is_none().then(|| root.minimal_polynomial().clone()));
        let (re, im) = root.enclosure(20).midpoint();
        points.push((re.to_f64(), im.to_f64(), known.unwrap_or(factors.len() - 1), multiplicity));
    }
    let reach = Float::ceil(
        points.iter().fold(1.0, |reach: f64, (re, im, ..)| reach.max(re.abs()).max(im.abs())) * 2.0
            - 1e-3,
    ) / 2.0;
    if !reach.is_finite() {
        return Err(Error::Overflow);
    }
    let (mut svg, place) = (Svg::new(480.0, 480.0), |re: f64, im: f64| {
        (240.0 + 200.0 * re / reach, 240.0 - 200.0 * im / reach)
    });
    let circle: Vec<_> = (0..=120)
        .map(|k| Float::sin_cos(f64::from(k) * core::f64::consts::TAU / 120.0))
        .map(|(im, re)| place(re, im))
        .collect();
    svg.line(&circle, "#bbb", 1.0);
    svg.line(&[(15.0, 240.0), (465.0, 240.0)], "#333", 1.0);
    svg.line(&[(240.0, 15.0), (240.0, 465.0)], "#333", 1.0);
    svg.line(&[(440.0, 235.0), (440.0, 245.0)], "#333", 1.0);
    svg.line(&[(235.0, 40.0), (245.0, 40.0)], "#333", 1.0);
    svg.text((452.0, 258.0), "middle", &reach.to_string());
    svg.text((250.0, 26.0), "start", &format!("{reach} i"));
    for (re, im, factor, multiplicity) in points {
        let (x, y) = place(re, im);
        svg.dot((x, y), 4.5, &colour(factor, 55));
        if multiplicity > 1 {
            svg.text((x + 6.0, y - 11.0), "start", &format!("×{multiplicity}"));
        }
    }
    Ok(svg)
}
