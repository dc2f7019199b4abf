//! The measured loops for maps.

use crate::contestant::{Map, RankedMap};
use crate::input::{Draw, Input};
use crate::trial::{Answers, Trial};
use crate::workload::{drawing, making};

/// Key number `index` of distinct keys that look random. Each step can be undone, so none repeats.
#[inline]
pub fn scattered(index: usize) -> u64 {
    let mix = |bits: u64| (bits ^ bits >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mix(mix(mix(index as u64 + 1)))
}

/// Key number `index` of keys in order.
#[inline]
pub fn ascending(index: usize) -> u64 {
    10 * index as u64
}

/// The input's values, inserted one by one under these keys.
pub fn filled<M: Map>(input: &Input, key: impl Fn(usize) -> u64) -> M {
    let mut map = M::default();
    for (index, &value) in input.values().iter().enumerate() {
        map.put(key(index), value as u64);
    }
    map
}

/// Gives a check every 97th of the first `count` values.
pub fn show_values(count: usize, value: impl Fn(usize) -> f64, answers: &mut Answers) {
    answers.give_if_checking((0..count).step_by(97).map(value));
}

/// Fills an empty map. Dropping it is not timed.
pub fn insert<M: Map>(input: &Input, key: impl Fn(usize) -> u64 + Copy + 'static) -> Trial {
    let count = input.values().len();
    let show = move |map: &M, answers: &mut Answers| {
        show_values(count, |index| answer(map.look_up(key(index))), answers);
    };
    making(M::NAME, input, move |input| filled(input, key), show)
}

/// Looks up a random key that is there, in a map that was filled in random order.
pub fn get<M: Map>(input: &Input) -> Trial {
    querying(input, |map: &mut M, draw| {
        answer(map.look_up(scattered(draw.rank())))
    })
}

/// Looks up a random rank.
pub fn get_by_rank<M: RankedMap>(input: &Input) -> Trial {
    querying(input, |map: &mut M, draw| map.value_at(draw.rank()) as f64)
}

fn querying<M: Map>(input: &Input, query: impl Fn(&mut M, Draw) -> f64 + 'static) -> Trial {
    drawing(M::NAME, input, filled(input, scattered), query, |_, _| ())
}

/// A missing value fails any check.
#[inline]
fn answer(value: Option<u64>) -> f64 {
    value.map_or(f64::NAN, |value| value as f64)
}
