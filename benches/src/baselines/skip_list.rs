//! A randomised skip list augmented with counts and sums, with both of the paper's summations.

use std::ops::Range;

use crate::contestant::{Contestant, Edit, Finger, Push, RangeSum, Set};

const MAX_HEIGHT: usize = 16;
/// The first tower. It holds a zero that is no item, so the item at `rank` has position `rank + 1`.
const HEAD: usize = 0;
const END: u32 = u32::MAX;

/// One level of a tower. It covers the tower's own item and all others before `next`.
#[derive(Clone, Copy)]
struct Link {
    sum: f64,
    count: u32,
    next: u32,
    /// Whether the tower has no level above this one.
    top: bool,
}

/// For each level, the tower whose link covers some position.
type Path = [usize; MAX_HEIGHT];

/// A skip list in which a tower reaches each further level with probability 1/4.
///
/// It sums a range by finding its start and going on from there as a finger would, or, with
/// `TOP_DOWN`, as the difference of two prefix sums.
pub struct SkipList<const TOP_DOWN: bool = false> {
    /// Each tower is a run of links from level 0 up, and is named by the index of the first.
    links: Vec<Link>,
    /// Removed towers, by their height less one.
    free: [Vec<usize>; MAX_HEIGHT],
    /// The number of levels in use.
    height: usize,
    count: usize,
    rng: fastrand::Rng,
}

/// The skip list that sums a range as the difference of two prefix sums.
pub type TopDownSkipList = SkipList<true>;

impl<const TOP_DOWN: bool> SkipList<TOP_DOWN> {
    /// Goes down to `position`, and shows `visit` each level's tower and the sum before it.
    fn descend(&self, mut position: usize, mut visit: impl FnMut(usize, usize, f64)) {
        let (mut tower, mut sum) = (HEAD, 0.0);
        for level in (0..self.height).rev() {
            let mut link = &self.links[tower + level];
            while link.count as usize <= position {
                position -= link.count as usize;
                sum += link.sum;
                tower = link.next as usize;
                link = &self.links[tower + level];
            }
            visit(level, tower, sum);
        }
    }

    fn path(&self, position: usize) -> Path {
        let mut path = [HEAD; MAX_HEIGHT];
        self.descend(position, |level, tower, _| path[level] = tower);
        path
    }

    fn tower(&self, rank: usize) -> usize {
        let mut found = HEAD;
        self.descend(rank + 1, |_, tower, _| found = tower);
        found
    }

    /// The sum of the first `count` items, from the top down.
    fn prefix_sum(&self, count: usize) -> f64 {
        let mut last = (HEAD, 0.0);
        self.descend(count, |_, tower, sum| last = (tower, sum));
        last.1 + self.links[last.0].sum
    }

    /// The sum of `count` items from `tower` on, by the longest links that do not overshoot.
    fn finger_sum(&self, mut tower: usize, mut count: usize) -> f64 {
        let (mut level, mut sum) = (0, 0.0);
        let fits = |link: usize, count: usize| self.links[link].count as usize <= count;
        while count > 0 {
            while !self.links[tower + level].top && fits(tower + level + 1, count) {
                level += 1;
            }
            while !fits(tower + level, count) {
                level -= 1;
            }
            let link = &self.links[tower + level];
            sum += link.sum;
            count -= link.count as usize;
            tower = link.next as usize;
        }
        sum
    }

    /// Recomputes a link above level 0 from the links under it.
    fn refresh(&mut self, tower: usize, level: usize) {
        let end = self.links[tower + level].next;
        let (mut below, mut count, mut sum) = (tower as u32, 0, 0.0);
        while below != end {
            let link = &self.links[below as usize + level - 1];
            (below, count, sum) = (link.next, count + link.count, sum + link.sum);
        }
        let link = &mut self.links[tower + level];
        (link.count, link.sum) = (count, sum);
    }

    fn refresh_path(&mut self, path: &Path) {
        (1..self.height).for_each(|level| self.refresh(path[level], level));
    }

    fn unlinked(value: f64, height: usize) -> impl Iterator<Item = Link> {
        (0..height).map(move |level| Link {
            sum: value,
            count: 1,
            next: END,
            top: level + 1 == height,
        })
    }

    /// Makes an unlinked tower of random height. Returns it and its height.
    fn new_tower(&mut self, value: f64) -> (usize, usize) {
        let height = MAX_HEIGHT.min(1 + self.rng.u32(..).trailing_zeros() as usize / 2);
        self.height = self.height.max(height);
        if let Some(tower) = self.free[height - 1].pop() {
            self.links[tower].sum = value;
            return (tower, height);
        }
        self.links.extend(Self::unlinked(value, height));
        (self.links.len() - height, height)
    }
}

impl<const TOP_DOWN: bool> Contestant for SkipList<TOP_DOWN> {
    const NAME: &'static str = if TOP_DOWN {
        "skip list, top-down"
    } else {
        "skip list"
    };

    fn build(values: impl Iterator<Item = f64>) -> Self {
        let mut list = Self {
            links: Self::unlinked(0.0, MAX_HEIGHT).collect(),
            free: Default::default(),
            height: 1,
            count: 0,
            rng: fastrand::Rng::with_seed(0x5eed),
        };
        // A tower has 4/3 links on average.
        list.links.reserve(values.size_hint().0 * 27 / 20);
        let mut last = [HEAD; MAX_HEIGHT];
        for value in values {
            let (tower, height) = list.new_tower(value);
            for (level, last) in last[..height].iter_mut().enumerate() {
                list.links[*last + level].next = tower as u32;
                if level > 0 {
                    list.refresh(*last, level);
                }
                *last = tower;
            }
            list.count += 1;
        }
        list.refresh_path(&last);
        list
    }

    fn count(&self) -> usize {
        self.count
    }

    fn get(&self, rank: usize) -> f64 {
        self.links[self.tower(rank)].sum
    }

    fn checksum(&self, ranks: Range<usize>) -> f64 {
        self.sum(ranks)
    }
}

impl<const TOP_DOWN: bool> RangeSum for SkipList<TOP_DOWN> {
    fn sum(&self, ranks: Range<usize>) -> f64 {
        if ranks.is_empty() {
            0.0
        } else if TOP_DOWN {
            self.prefix_sum(ranks.end) - self.prefix_sum(ranks.start)
        } else {
            self.finger_sum(self.tower(ranks.start), ranks.len())
        }
    }
}

impl Finger for SkipList {
    fn finger_sums(&self, starts: Range<usize>, distance: usize, mut give: impl FnMut(f64)) {
        let mut tower = self.tower(starts.start);
        for _ in starts {
            give(self.finger_sum(tower, distance));
            tower = self.links[tower].next as usize;
        }
    }
}

impl<const TOP_DOWN: bool> Set for SkipList<TOP_DOWN> {
    fn set(&mut self, rank: usize, value: f64) {
        let path = self.path(rank + 1);
        self.links[path[0]].sum = value;
        self.refresh_path(&path);
    }
}

impl<const TOP_DOWN: bool> Push for SkipList<TOP_DOWN> {
    fn push(&mut self, value: f64) {
        self.insert(self.count, value);
    }
}

impl<const TOP_DOWN: bool> Edit for SkipList<TOP_DOWN> {
    fn insert(&mut self, rank: usize, value: f64) {
        let path = self.path(rank);
        let (tower, height) = self.new_tower(value);
        for (level, before) in path[..height].iter().enumerate() {
            let next = std::mem::replace(&mut self.links[before + level].next, tower as u32);
            self.links[tower + level].next = next;
        }
        (1..height).for_each(|level| self.refresh(tower, level));
        self.refresh_path(&path);
        self.count += 1;
    }

    fn remove(&mut self, rank: usize) {
        let path = self.path(rank);
        let tower = self.links[path[0]].next as usize;
        for (level, before) in path.iter().enumerate() {
            let link = self.links[tower + level];
            self.links[before + level].next = link.next;
            if link.top {
                self.free[level].push(tower);
                break;
            }
        }
        self.refresh_path(&path);
        self.count -= 1;
    }
}
