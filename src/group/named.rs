//! The groups of a first course, by name.

use alloc::vec::Vec;
use core::str::FromStr;

use super::{Permutation, PermutationGroup, Presentation, Unit};
use crate::base::{Error, Limits, Result};
use crate::domain::{Fp, Integer};
use crate::structure::{CommutativeRing, Ring};
use crate::text::fault;

/// The most points that a named group moves.
const POINTS: u64 = 1 << 13;

const UNKNOWN: &str = "expected generators such as [(1,2,3), (1,2)], a presentation such as <a, b | a^3, b^2, (ab)^2>, \
    or a name: S4, A5, C6, D4, Q8, V4, Dic3, U(8), GL(2,3), SL(2,5), PSL(2,7), C2 x S3";

/// The permutation of the points 1 to `n` that a function on 0 to `n - 1` gives.
fn moving(n: usize, image: impl Fn(usize) -> usize) -> Result<Permutation> {
    Limits::require("the degree of the group", n as u64, POINTS)?;
    Ok(Permutation::from_images([0].into_iter().chain((0..n).map(|point| image(point) + 1))))
}

impl PermutationGroup {
    /// The rotations of `n` points.
    pub fn cyclic(n: usize) -> Result<Self> {
        if n == 0 {
            return Err(Error::InvalidInput("a finite group has an element at least"));
        }
        Ok(Self::new(&[moving(n, |point| (point + 1) % n)?]))
    }

    /// The `2n` symmetries of a regular polygon with the corners 1 to `n`: a rotation and a reflection.
    ///
    /// ```
    /// assert_eq!(ringtower::group::PermutationGroup::dihedral(4)?.to_string(), "[(1,2,3,4), (2,4)]");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn dihedral(n: usize) -> Result<Self> {
        let rotations = Self::cyclic(n)?;
        if n < 3 {
            return Ok(rotations.direct_product(&Self::cyclic(2)?));
        }
        Ok(Self::bounded(
            &[rotations.generators()[0].clone(), moving(n, |point| (n - point) % n)?],
            &(2 * n).into(),
        ))
    }

    /// The direct product, in which the second factor moves the points after those of the first.
    ///
    /// ```
    /// use ringtower::group::PermutationGroup;
    ///
    /// assert_eq!(PermutationGroup::cyclic(2)?.direct_product(&PermutationGroup::cyclic(3)?), "C2 x C3".parse()?);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn direct_product(&self, other: &Self) -> Self {
        let least = other.generators().iter().flat_map(Permutation::support).min().unwrap_or(0);
        let free = self.generators().iter().map(Permutation::extent).max().unwrap_or(0).max(1);
        let shift = free.saturating_sub(least);
        let shifted = |g: &Permutation| {
            Permutation::from_images(
                (0..shift).chain((0..g.extent()).map(|point| g.image(point) + shift)),
            )
        };
        let generators =
            self.generators().iter().cloned().chain(other.generators().iter().map(shifted));
        Self::bounded(&generators.collect::<Vec<_>>(), &(self.order() * other.order()))
    }

    /// The units modulo `n`, which move the residues 1 to `n - 1`.
    fn units(n: usize) -> Result<Self> {
        Limits::require("the degree of the group", n as u64, POINTS)?;
        let (mut generators, mut order) = (Vec::new(), Integer::ONE);
        for (unit, own) in Unit::generators_modulo(&n.into())? {
            let k = unit.value().value().to_u64().unwrap_or(1) as usize;
            generators.push(moving(n - 1, |point| (point + 1) * k % n - 1)?);
            order *= own;
        }
        Ok(Self::bounded(&generators, &order))
    }

    /// Matrices modulo a prime on the non-zero vectors, or on the lines that those span.
    fn linear(n: usize, p: usize, is_special: bool, is_projective: bool) -> Result<Self> {
        let (field, size) =
            (Fp::field(p as u64)?, (p as u64).saturating_pow(n.clamp(1, 64) as u32));
        Limits::require("the number of vectors", size, POINTS)?;
        let digits = |index: u64| {
            (0..n as u32)
                .map(|k| Fp::from_u64_in(index / (p as u64).pow(k), &field))
                .collect::<Vec<_>>()
        };
        let number = |v: &[Fp]| {
            let lead = v
                .iter()
                .find_map(Fp::inverse)
                .filter(|_| is_projective)
                .unwrap_or(Fp::one_in(&field));
            v.iter().rev().fold(0, |index, c| index * p as u64 + (*c * lead).value())
        };
        let points: Vec<u64> =
            (1..size).filter(|&index| n > 0 && number(&digits(index)) == index).collect();
        let acting = |change: &dyn Fn(&mut [Fp])| {
            moving(points.len(), |point| {
                let mut v = digits(points[point]);
                change(&mut v);
                points.partition_point(|&own| own < number(&v))
            })
        };
        let neighbours = (1..n).flat_map(|k| [(k - 1, k), (k, k - 1)]);
        let mut generators =
            neighbours.map(|(i, j)| acting(&|v| v[i] += v[j])).collect::<Result<Vec<_>>>()?;
        if !is_special {
            let root = Fp::from_integer_in(
                Unit::primitive_root_modulo(&p.into())?.value().value(),
                &field,
            );
            generators.push(acting(&|v| v[0] *= root)?);
        }
        Ok(Self::new(&generators))
    }
}

/// The letters and the numbers of a name such as `S_4`, `Z/6Z` or `GL(2, 3)`.
fn parts(name: &str) -> Option<(&str, Vec<usize>)> {
    let (letters, rest) =
        name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
    let rest = if rest.starts_with('/') { rest.trim_end_matches(['Z', 'ℤ']) } else { rest };
    let plain = |c: char| {
        ('₀'..='₉').position(|own| own == c).map_or(c, |digit| char::from(b'0' + digit as u8))
    };
    let rest: alloc::string::String = rest.chars().map(plain).collect();
    let numbers = rest.split(|c| "_/{}(), ".contains(c)).filter(|piece| !piece.is_empty());
    Some((letters, numbers.map(|digits| digits.parse().ok()).collect::<Option<_>>()?))
}

/// The presentation of a group that books know by one: a quaternion or a dicyclic group.
fn presented(name: &str) -> Option<Presentation> {
    let (letters, numbers) = parts(name)?;
    let ([a, b], n) = match (letters, &numbers[..]) {
        ("Q", [8]) => (['i', 'j'], 2),
        ("Q", &[order]) if order % 4 == 0 && order > 0 => (['a', 'b'], order / 4),
        ("Dic", &[n]) if n > 0 => (['a', 'b'], n),
        _ => return None,
    };
    alloc::format!("<{a}, {b} | {a}^{n} = {b}^2, {a}*{b}*{a} = {b}, {b}^4>").parse().ok()
}

fn by_name(name: &str) -> Option<Result<PermutationGroup>> {
    let (letters, numbers) = parts(name)?;
    Some(match (letters, &numbers[..]) {
        ("S" | "Sym", &[n]) => PermutationGroup::symmetric(n),
        ("A" | "Alt", &[n]) => PermutationGroup::alternating(n),
        ("C" | "Z" | "ℤ", &[n]) => PermutationGroup::cyclic(n),
        ("D" | "Dih", &[n]) => PermutationGroup::dihedral(n),
        ("V" | "K", [4]) | ("V", []) => "[(1,2)(3,4), (1,3)(2,4)]".parse(),
        ("U", &[n]) if n > 1 => PermutationGroup::units(n),
        ("GL" | "SL" | "PGL" | "PSL", &[n, p]) => {
            PermutationGroup::linear(n, p, letters.contains('S'), letters.starts_with('P'))
        }
        _ => presented(name)?.group(),
    })
}

/// A product of powers of named groups.
fn product(text: &str) -> Result<PermutationGroup> {
    const FACTORS: u64 = 256;
    let (mut group, mut count) = (PermutationGroup::new(&[]), 0u64);
    for piece in text.split(['x', '×', '*', '⊕', '+']).map(str::trim) {
        let unknown = || fault(piece.as_ptr().addr() - text.as_ptr().addr(), UNKNOWN);
        let (name, power) = piece.split_once('^').unwrap_or((piece, "1"));
        let name = name
            .trim()
            .strip_prefix('(')
            .and_then(|name| name.strip_suffix(')'))
            .unwrap_or(name.trim());
        let (factor, power) = (
            by_name(name).ok_or_else(unknown)??,
            power.trim().parse::<u64>().map_err(|_| unknown())?,
        );
        count = count.saturating_add(power);
        Limits::require("the number of factors", count, FACTORS)?;
        for _ in 0..power {
            group = if group.generators().is_empty() {
                factor.clone()
            } else {
                group.direct_product(&factor)
            };
        }
    }
    Ok(group)
}

impl Presentation {
    /// The presentation that a text is or names, if it is meant as one.
    pub(crate) fn in_text(text: &str) -> Option<Result<Self>> {
        let inside =
            ["<", "⟨", r"\langle"].iter().find_map(|open| text.trim_start().strip_prefix(open));
        match inside {
            Some(inside) => (!inside.trim_start().starts_with('(')).then(|| text.parse()),
            None => presented(text.trim()).map(Ok),
        }
    }
}

impl FromStr for PermutationGroup {
    type Err = Error;

    /// Reads a list of generators, a [`Presentation`], or a product of names such as `S4`, `A5`, `C6`,
    /// `D4` (of order 8), `Q8`, `V4`, `Dic3`, `U(8)` and `SL(2,3)`.
    fn from_str(text: &str) -> Result<Self> {
        if let Some(presentation) = Presentation::in_text(text) {
            return presentation?.group();
        }
        if text.trim_start_matches([' ', '(']).starts_with(|c: char| c.is_uppercase()) {
            return product(text);
        }
        let inside =
            text.trim().strip_prefix(['<', '⟨']).and_then(|rest| rest.strip_suffix(['>', '⟩']));
        let generators =
            crate::text::split_list(inside.unwrap_or(text))?.into_iter().map(str::parse);
        Ok(Self::new(&generators.collect::<Result<Vec<_>>>()?))
    }
}
