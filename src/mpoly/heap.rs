//! Products and exact quotients through a heap with chaining (Johnson; Monagan and Pearce).

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::packing::Packing;
use super::sums::{Stop, Sums};
use crate::base::checkpoint;

const END: u32 = u32::MAX;

/// The first two words of a monomial, and the first of the rows that are at it.
#[derive(Clone, Copy)]
struct Node {
    key: (u64, u64),
    row: u32,
}

#[derive(Clone, Copy)]
struct Row {
    /// The column that comes next.
    column: u32,
    /// The next row at the same monomial.
    next: u32,
    is_queued: bool,
}

/// The products of rows and columns, in descending order. A product enters the heap only once its
/// two larger neighbours have left it.
struct Products {
    words: usize,
    /// The rows' monomials, less the mask.
    shifts: Vec<u64>,
    /// The current product of each row.
    current: Vec<u64>,
    rows: Vec<Row>,
    nodes: Vec<Node>,
    /// The rows that the last `pop` took.
    taken: Vec<u32>,
}

impl Products {
    fn new(packing: Packing, monomials: &[u64]) -> Self {
        let words = packing.words;
        let unmasked = |(i, word): (usize, &u64)| word.wrapping_sub(packing.mask(i % words));
        Self {
            words,
            shifts: monomials.iter().enumerate().map(unmasked).collect(),
            current: vec![0; monomials.len()],
            rows: vec![Row { column: 0, next: END, is_queued: false }; monomials.len() / words],
            nodes: Vec::new(),
            taken: Vec::new(),
        }
    }

    #[inline(always)]
    fn monomial(&self, row: u32) -> &[u64] {
        &self.current[row as usize * self.words..][..self.words]
    }

    #[inline(always)]
    fn compare(&self, a: &Node, b: &Node) -> Ordering {
        let wide = |node: &Node| u128::from(node.key.0) << 64 | u128::from(node.key.1);
        let ordering = wide(a).cmp(&wide(b));
        if self.words > 2 && ordering.is_eq() {
            return self.monomial(a.row).cmp(self.monomial(b.row));
        }
        ordering
    }

    fn top(&self) -> Option<&[u64]> {
        self.nodes.first().map(|node| self.monomial(node.row))
    }

    /// Queues the next product of a row, if its turn has come.
    #[inline(always)]
    fn offer(&mut self, row: usize, columns: &[u64]) {
        let Some(&Row { column, is_queued: false, .. }) = self.rows.get(row) else { return };
        let (words, start) = (self.words, column as usize * self.words);
        if start == columns.len() || row > 0 && self.rows[row - 1].column <= column {
            return;
        }
        let mut word = |k: usize| {
            let sum = self.shifts[row * words + k].wrapping_add(columns[start + k]);
            self.current[row * words + k] = sum;
            sum
        };
        let key = (word(0), if words > 1 { word(1) } else { 0 });
        (2..words).for_each(|k| _ = word(k));
        let node = Node { key, row: row as u32 };
        let mut place = self.nodes.len();
        while place > 0 {
            let parent = (place - 1) / 2;
            match self.compare(&node, &self.nodes[parent]) {
                Ordering::Less => break,
                Ordering::Greater => place = parent,
                Ordering::Equal => {
                    let next = core::mem::replace(&mut self.nodes[parent].row, node.row);
                    self.rows[row] = Row { column, next, is_queued: true };
                    return;
                }
            }
        }
        self.rows[row] = Row { column, next: END, is_queued: true };
        let mut hole = self.nodes.len();
        self.nodes.push(node);
        while hole > place {
            self.nodes[hole] = self.nodes[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.nodes[place] = node;
    }

    #[inline(always)]
    fn remove_top(&mut self) {
        let last = self.nodes.pop().expect("the heap is not empty");
        let (len, mut hole) = (self.nodes.len(), 0);
        if len == 0 {
            return;
        }
        while 2 * hole + 1 < len {
            let (left, right) = (2 * hole + 1, (2 * hole + 2).min(len - 1));
            let is_right = self.compare(&self.nodes[right], &self.nodes[left]).is_gt();
            let child = left + usize::from(is_right);
            self.nodes[hole] = self.nodes[child];
            hole = child;
        }
        while hole > 0 && self.compare(&last, &self.nodes[(hole - 1) / 2]).is_gt() {
            self.nodes[hole] = self.nodes[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.nodes[hole] = last;
    }

    /// Visits the `(row, column)` of every product at the top monomial, and queues their successors.
    #[inline(always)]
    fn pop(&mut self, columns: &[u64], mut visit: impl FnMut(usize, usize)) {
        let top = self.nodes[0];
        self.taken.clear();
        while let Some(&node) = self.nodes.first().filter(|node| self.compare(node, &top).is_eq()) {
            self.remove_top();
            let mut index = node.row;
            while let Some(row) = self.rows.get_mut(index as usize) {
                visit(index as usize, row.column as usize);
                (row.column, row.is_queued) = (row.column + 1, false);
                self.taken.push(index);
                index = row.next;
            }
        }
        for k in 0..self.taken.len() {
            let row = self.taken[k] as usize;
            self.offer(row + 1, columns);
            self.offer(row, columns);
        }
    }
}

/// Packed monomials and their coefficients.
pub(super) type Terms<'a, C> = (&'a [u64], &'a [C]);

/// The product, under a packing that holds it. `a` should be the shorter.
pub(super) fn product<S: Sums>(
    sums: &S,
    packing: Packing,
    a: Terms<'_, S::Factor>,
    b: Terms<'_, S::Factor>,
) -> (Vec<u64>, Vec<S::Sum>) {
    let (mut heap, mut monomials, mut values) = (Products::new(packing, a.0), vec![], vec![]);
    heap.offer(0, b.0);
    while let Some(top) = heap.top() {
        checkpoint();
        top.iter().for_each(|&word| monomials.push(word));
        let mut sum = sums.zero();
        heap.pop(b.0, |i, j| S::add_mul(&mut sum, &a.1[i], &b.1[j]));
        values.push(sum);
    }
    (monomials, values)
}

/// The negated exact quotient, all of whose monomials must divide `bound`.
pub(super) fn quotient<S: Sums>(
    sums: &S,
    packing: Packing,
    a: Terms<'_, S::Sum>,
    b: Terms<'_, S::Factor>,
    bound: &[u64],
) -> Result<(Vec<u64>, Vec<S::Factor>), Stop> {
    let (words, guards) = (packing.words, packing.guards());
    let (lead, tail) = b.0.split_at(words);
    let (mut heap, mut monomials, mut digits) = (Products::new(packing, tail), vec![], vec![]);
    let mut dividend = a.0.chunks_exact(words).zip(a.1).peekable();
    let mut monomial = vec![0; words];
    loop {
        checkpoint();
        let (next, ordering) = match (dividend.peek(), heap.top()) {
            (None, None) => return Ok((monomials, digits)),
            (Some(&(x, _)), None) => (x, Ordering::Greater),
            (None, Some(y)) => (y, Ordering::Less),
            (Some(&(x, _)), Some(y)) => {
                let ordering = x.cmp(y);
                (if ordering.is_lt() { y } else { x }, ordering)
            }
        };
        monomial.iter_mut().zip(next).for_each(|(word, &next)| *word = next);
        let term = dividend.next_if(|_| ordering.is_ge());
        let mut sum = term.map_or_else(|| sums.zero(), |(_, c)| c.clone());
        if ordering.is_le() {
            heap.pop(&monomials, |i, j| S::add_mul(&mut sum, &b.1[i + 1], &digits[j]));
        }
        let Some(digit) = sums.digit(sum)? else { continue };
        for (k, word) in monomial.iter().enumerate() {
            // A field that goes negative borrows from its guard bit.
            let mask = packing.mask(k);
            let difference = (word ^ mask).wrapping_sub(lead[k] ^ mask);
            if (difference | (bound[k] ^ mask).wrapping_sub(difference)) & guards != 0 {
                return Err(Stop::Inexact);
            }
            monomials.push(difference ^ mask);
        }
        digits.push(digit);
        heap.offer(0, &monomials);
    }
}
