//! Permutations of the natural numbers that move finitely many.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Mul;
use core::str::FromStr;

use crate::base::{Error, Limits, Result, checkpoint};
use crate::integer::Integer;
use crate::structure::{GcdDomain, Group};
use crate::text::fault;

const LARGEST_POINT: u64 = 1 << 24;

/// A permutation of the numbers up to 2^24, printed and read as cycles.
///
/// Points are not renumbered: `(1,2)` swaps 1 and 2, and fixes 0. As in GAP, the left factor of a
/// product acts first.
///
/// ```
/// use ringtower::{group::Permutation, prelude::*};
///
/// let (a, b): (Permutation, Permutation) = ("(1,2)".parse()?, "(2 3)".parse()?);
/// assert_eq!((&a * &b).to_string(), "(1,3,2)");
/// assert_eq!(a.compose(&b).image(1), b.image(a.image(1)));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use]
pub struct Permutation {
    /// Up to the last point that moves.
    images: Vec<u32>,
}

impl Permutation {
    /// The permutation that sends each `i` to `images[i]`.
    pub fn new(images: &[usize]) -> Result<Self> {
        Limits::require("a point", images.len() as u64, LARGEST_POINT + 1)?;
        let mut is_hit = vec![false; images.len()];
        if !images
            .iter()
            .all(|&i| is_hit.get_mut(i).is_some_and(|hit| !core::mem::replace(hit, true)))
        {
            return Err(Error::InvalidInput("the images must be the indices, each once"));
        }
        Ok(Self::from_images(images.iter().copied()))
    }

    /// The permutation that sends each of these points to the next, and the last to the first.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::group::Permutation;
    /// assert_eq!(Permutation::cycle(&[1, 2, 3])?.image(3), 1);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn cycle(points: &[usize]) -> Result<Self> {
        let largest = points.iter().copied().max().unwrap_or(0);
        Limits::require("a point", largest as u64, LARGEST_POINT)?;
        let mut sorted = points.to_vec();
        sorted.sort_unstable();
        if sorted.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(Error::InvalidInput("a point occurs twice in a cycle"));
        }
        let mut images: Vec<_> = (0..=largest).collect();
        points.iter().zip(points.iter().cycle().skip(1)).for_each(|(&i, &j)| images[i] = j);
        Ok(Self::from_images(images))
    }

    /// Needs a bijection.
    pub(crate) fn from_images(images: impl IntoIterator<Item = usize>) -> Self {
        let mut permutation = Self { images: images.into_iter().map(|i| i as u32).collect() };
        permutation.trim();
        permutation
    }

    fn trim(&mut self) {
        while self.images.last().is_some_and(|&last| last as usize + 1 == self.images.len()) {
            self.images.pop();
        }
    }

    /// Where a point goes.
    #[inline]
    pub fn image(&self, point: usize) -> usize {
        self.images.get(point).map_or(point, |&image| image as usize)
    }

    /// The least number from which on no point moves.
    pub(super) fn extent(&self) -> usize {
        self.images.len()
    }

    /// The points that move, in ascending order.
    pub fn support(&self) -> impl Iterator<Item = usize> {
        (0..self.extent()).filter(|&point| self.image(point) != point)
    }

    /// The cycles of two or more points, each from its least point, in the order of those.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::group::Permutation;
    /// assert_eq!("(1 2)(3 4 5)".parse::<Permutation>()?.cycles(), [vec![1, 2], vec![3, 4, 5]]);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut is_seen = vec![false; self.extent()];
        let cycle = |start: usize| {
            let walk = core::iter::successors(Some(start), |&point| Some(self.image(point)));
            walk.take_while(|&point| !core::mem::replace(&mut is_seen[point], true)).collect()
        };
        self.support().map(cycle).filter(|cycle: &Vec<_>| !cycle.is_empty()).collect()
    }

    /// The lengths of the [`cycles`](Self::cycles), in ascending order.
    pub fn cycle_type(&self) -> Vec<usize> {
        let mut lengths: Vec<_> = self.cycles().iter().map(Vec::len).collect();
        lengths.sort_unstable();
        lengths
    }

    /// The least positive power that is the identity.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::group::Permutation;
    /// assert_eq!("(1 2)(3 4 5)".parse::<Permutation>()?.order(), Integer::from(6));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn order(&self) -> Integer {
        self.cycle_type().into_iter().fold(Integer::ONE, |order, length| order.lcm(&length.into()))
    }

    /// Whether this is a product of an even number of transpositions.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::group::Permutation;
    /// assert!("(1 2 3)".parse::<Permutation>()?.is_even());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn is_even(&self) -> bool {
        self.cycles().iter().filter(|cycle| cycle.len() % 2 == 0).count() % 2 == 0
    }

    /// `by^-1 * self * by`: the same cycles on the images of their points.
    pub fn conjugated(&self, by: &Self) -> Self {
        by.inverted().then(self).then(by)
    }

    /// `self * other`, in the memory of `self`.
    pub(super) fn then(mut self, other: &Self) -> Self {
        checkpoint();
        self.images.iter_mut().for_each(|image| *image = other.image(*image as usize) as u32);
        self.images.extend(other.images.get(self.images.len()..).unwrap_or(&[]));
        self.trim();
        self
    }
}

impl Group for Permutation {
    type Context = ();

    fn context(&self) {}

    fn identity_in(_: &()) -> Self {
        Self::default()
    }

    fn compose(&self, other: &Self) -> Self {
        self.clone().then(other)
    }

    fn inverted(&self) -> Self {
        let mut images = vec![0; self.extent()];
        self.images.iter().zip(0..).for_each(|(&image, point)| images[image as usize] = point);
        Self { images }
    }
}

impl<T: core::borrow::Borrow<Permutation>> Mul<T> for Permutation {
    type Output = Self;
    fn mul(self, other: T) -> Self {
        self.then(other.borrow())
    }
}

impl<T: core::borrow::Borrow<Permutation>> Mul<T> for &Permutation {
    type Output = Permutation;
    fn mul(self, other: T) -> Permutation {
        self.compose(other.borrow())
    }
}

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_block(f, &|f| {
            for cycle in self.cycles() {
                write!(f, "({}", cycle[0])?;
                cycle[1..].iter().try_for_each(|point| write!(f, ",{point}"))?;
                f.write_str(")")?;
            }
            if self.is_identity() { f.write_str("()") } else { Ok(()) }
        })
    }
}

impl fmt::Debug for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Permutation {
    type Err = Error;

    /// Reads a product of cycles, whose points are separated by commas or spaces. Where no cycle has
    /// a separator, each digit is a point, as in `(12)(345)`.
    fn from_str(text: &str) -> Result<Self> {
        let cycles = written_cycles(text)?;
        let is_compact = cycles.iter().all(|(_, points)| points.len() < 2);
        let has_long_points =
            cycles.iter().any(|(_, points)| points.len() > 1 && points.iter().any(|p| p.len() > 1));
        cycles.iter().try_fold(Self::default(), |product, (offset, written)| {
            let number = |point: &&str| {
                point.parse().map_err(|_| fault(*offset, "a point is a natural number"))
            };
            let mut points = written.iter().map(number).collect::<Result<Vec<usize>>>()?;
            if let [digits] = written[..]
                && digits.len() > 1
            {
                let each: Vec<usize> =
                    digits.chars().filter_map(|c| Some(c.to_digit(10)? as usize)).collect();
                let is_cycle = Self::cycle(&each).is_ok() && !digits.ends_with('0');
                if is_compact && is_cycle {
                    points = each;
                } else if is_compact || is_cycle && !has_long_points {
                    return Err(fault(
                        *offset,
                        "ambiguous: separate the points of every cycle, and leave out fixed ones",
                    ));
                }
            }
            Ok(product.then(&Self::cycle(&points)?))
        })
    }
}

/// The place of each cycle, and its points as they are written.
fn written_cycles(text: &str) -> Result<Vec<(usize, Vec<&str>)>> {
    let (mut cycles, mut rest) = (Vec::new(), text.trim_start());
    loop {
        let offset = text.len() - rest.len();
        let cycle = rest.strip_prefix('(').and_then(|rest| rest.split_once(')'));
        let (cycle, after) = cycle.ok_or(fault(offset, "expected a cycle such as (1,2,3)"))?;
        let points = cycle.split(|c: char| c == ',' || c.is_whitespace());
        cycles.push((offset, points.filter(|point| !point.is_empty()).collect()));
        if after.trim().is_empty() {
            return Ok(cycles);
        }
        rest = after.trim_start();
        rest = rest.strip_prefix('*').unwrap_or(rest).trim_start();
    }
}
