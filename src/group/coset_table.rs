//! Todd and Coxeter's enumeration of cosets, in the order of Haselgrove, Leech and Trotter.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::{Limits, Monitor, Result};

/// A word as columns of the table: `2k` for generator `k`, and `2k + 1` for its inverse.
pub(super) type Letters = Vec<usize>;

const UNKNOWN: usize = usize::MAX;

struct Table {
    width: usize,
    entries: Vec<usize>,
    /// A coset that was found to equal an earlier one points at that; a live one at itself.
    merged: Vec<usize>,
    limit: usize,
}

impl Table {
    fn at(&self, coset: usize, letter: usize) -> usize {
        self.entries[coset * self.width + letter]
    }

    fn link(&mut self, from: usize, letter: usize, to: usize) {
        self.entries[from * self.width + letter] = to;
        self.entries[to * self.width + (letter ^ 1)] = from;
    }

    fn is_live(&self, coset: usize) -> bool {
        self.merged[coset] == coset
    }

    /// `None` if the table is full.
    fn define(&mut self, from: usize, letter: usize) -> Option<()> {
        let new = Some(self.merged.len()).filter(|&new| new < self.limit)?;
        self.merged.push(new);
        self.entries.resize((new + 1) * self.width, UNKNOWN);
        self.link(from, letter, new);
        Some(())
    }

    fn find(&mut self, mut coset: usize) -> usize {
        while !self.is_live(coset) {
            self.merged[coset] = self.merged[self.merged[coset]];
            coset = self.merged[coset];
        }
        coset
    }

    fn unite(&mut self, a: usize, b: usize, dead: &mut Vec<usize>) {
        let (a, b) = (self.find(a), self.find(b));
        if a != b {
            self.merged[a.max(b)] = a.min(b);
            dead.push(a.max(b));
        }
    }

    /// Merges two cosets, and all those that this makes equal.
    fn coincide(&mut self, a: usize, b: usize) {
        let (mut dead, mut next) = (Vec::new(), 0);
        self.unite(a, b, &mut dead);
        while let Some(&old) = dead.get(next) {
            next += 1;
            for letter in 0..self.width {
                let image = self.at(old, letter);
                if image == UNKNOWN {
                    continue;
                }
                self.entries[image * self.width + (letter ^ 1)] = UNKNOWN;
                let (from, to) = (self.find(old), self.find(image));
                match (self.at(from, letter), self.at(to, letter ^ 1)) {
                    (UNKNOWN, UNKNOWN) => self.link(from, letter, to),
                    (UNKNOWN, back) => self.unite(from, back, &mut dead),
                    (forth, _) => self.unite(to, forth, &mut dead),
                }
            }
        }
    }

    /// Follows a word that fixes the coset from both ends, and draws the conclusion where they meet.
    /// `None` if `may_define`, and the table is too full for that.
    fn scan(&mut self, coset: usize, word: &[usize], may_define: bool) -> Option<()> {
        let (mut front, mut back, mut rest) = (coset, coset, word);
        loop {
            while let [letter, tail @ ..] = rest
                && self.at(front, *letter) != UNKNOWN
            {
                (front, rest) = (self.at(front, *letter), tail);
            }
            while let [head @ .., letter] = rest
                && self.at(back, letter ^ 1) != UNKNOWN
            {
                (back, rest) = (self.at(back, letter ^ 1), head);
            }
            match rest {
                [] => self.coincide(front, back),
                [letter] => self.link(front, *letter, back),
                [letter, ..] if may_define => {
                    self.define(front, *letter)?;
                    continue;
                }
                _ => {}
            }
            return Some(());
        }
    }

    /// Makes every relator hold at the coset, and its row complete if `may_define`.
    fn close(&mut self, coset: usize, relators: &[Letters], may_define: bool) -> Option<()> {
        for relator in relators {
            if self.is_live(coset) {
                self.scan(coset, relator, may_define)?;
            }
        }
        for letter in 0..self.width {
            if may_define && self.is_live(coset) && self.at(coset, letter) == UNKNOWN {
                self.define(coset, letter)?;
            }
        }
        Some(())
    }

    /// Drops the dead rows. Returns the number of live ones before `place`.
    fn compact(&mut self, place: usize) -> usize {
        let live: Vec<usize> =
            (0..self.merged.len()).filter(|&coset| self.is_live(coset)).collect();
        let mut number = vec![UNKNOWN; self.merged.len()];
        live.iter().enumerate().for_each(|(new, &old)| number[old] = new);
        let row = |&old: &usize| &self.entries[old * self.width..][..self.width];
        self.entries = live
            .iter()
            .flat_map(row)
            .map(|&entry| number.get(entry).copied().unwrap_or(UNKNOWN))
            .collect();
        self.merged = (0..live.len()).collect();
        live.partition_point(|&old| old < place)
    }
}

/// For each generator, the images of the cosets. The subgroup itself is coset 0.
pub(super) fn enumerate(
    generators: usize,
    relators: &[Letters],
    subgroup: &[Letters],
    limit: usize,
    monitor: &Monitor,
) -> Result<Vec<Vec<usize>>> {
    let width = 2 * generators;
    let mut table = Table { width, entries: vec![UNKNOWN; width], merged: vec![0], limit };
    let mut coset = 0;
    while coset < table.merged.len() {
        monitor.report("enumerating cosets", coset, Some(table.merged.len()))?;
        let has_room = coset > 0 || subgroup.iter().all(|word| table.scan(0, word, true).is_some());
        if has_room && table.close(coset, relators, true).is_some() {
            coset += 1;
            continue;
        }
        // Looking ahead finds the coincidences that need no new cosets.
        for later in coset..table.merged.len() {
            monitor.check()?;
            table.close(later, relators, false);
        }
        coset = table.compact(coset);
        let needed = table.merged.len() + limit / 16 + 1;
        Limits::require(
            "the number of cosets (the index may be infinite)",
            needed as u64,
            limit as u64,
        )?;
    }
    let count = table.compact(usize::MAX);
    Ok((0..generators).map(|k| (0..count).map(|coset| table.at(coset, 2 * k)).collect()).collect())
}
