//! Synthetic data on which statistics tend to lose their digits.

use fastrand::Rng;

/// A kind of data: its name, and its value at a rank out of a given length.
pub struct Kind {
    pub name: &'static str,
    value: fn(&mut Rng, usize, usize) -> f64,
}

impl Kind {
    pub fn named(name: &str) -> &'static Self {
        KINDS.iter().find(|kind| kind.name == name).expect(name)
    }

    pub fn generate(&self, rng: &mut Rng, len: usize) -> Vec<f64> {
        (0..len).map(|rank| (self.value)(rng, rank, len)).collect()
    }
}

/// Bell-shaped, with mean 0 and variance 1.
pub fn noise(rng: &mut Rng) -> f64 {
    (0..3).map(|_| rng.f64() * 2.0 - 1.0).sum()
}

fn ulps_above(x: f64, ulps: u64) -> f64 {
    f64::from_bits(x.to_bits() + ulps)
}

fn one_of(rng: &mut Rng, choices: &[f64]) -> f64 {
    choices[rng.usize(..choices.len())]
}

const fn kind(name: &'static str, value: fn(&mut Rng, usize, usize) -> f64) -> Kind {
    Kind { name, value }
}

pub const KINDS: &[Kind] = &[
    kind("no offset", |rng, _, _| noise(rng)),
    kind("offset 1e9", |rng, _, _| 1e9 + noise(rng)),
    kind("offset 1e14", |rng, _, _| 1e14 + noise(rng)),
    kind("offset -1e15", |rng, _, _| -1e15 + noise(rng)),
    kind("trend", |rng, rank, _| {
        1.7e9 + rank as f64 + noise(rng) / 8.0
    }),
    kind("passing spike", |rng, rank, _| match rank % 701 {
        100 => 7e15,
        _ => noise(rng),
    }),
    kind("opposite spikes", |rng, rank, len| match rank {
        _ if rank == len / 5 => 1.1e9,
        _ if rank == len / 5 * 4 => -1.1e9,
        _ => noise(rng),
    }),
    kind("decay", |rng, rank, len| {
        (4.0 + noise(rng)) * 1e-10f64.powf(rank as f64 / len as f64)
    }),
    kind("constant", |_, _, _| 354_321_098.1),
    kind("constant stretches", |_, rank, _| 0.1 * (rank / 250) as f64),
    kind("a few ulps apart", |rng, _, _| {
        ulps_above(0.1, rng.u64(..4))
    }),
    kind("ulps across a power of two", |rng, _, _| {
        ulps_above(1f64.next_down().next_down(), rng.u64(..5))
    }),
    kind("rarely an ulp off", |rng, _, _| {
        ulps_above(1e15 / 3.0, (rng.u8(..) == 0).into())
    }),
    kind("a step of one ulp", |_, rank, len| {
        ulps_above(0.7, (2 * rank / len) as u64)
    }),
    kind("cancelling", |rng, rank, _| match rank % 4 {
        0 => 1e17,
        2 => -1e17,
        _ => noise(rng),
    }),
    kind("near 1e-200", |rng, _, _| (5.0 + noise(rng)) * 1e-200),
    kind("near 1e200", |rng, _, _| noise(rng) * 1e200),
    kind("near the largest", |rng, _, _| {
        f64::MAX * one_of(rng, &[1.0, 1.0, -1.0, 0.75, -0.3])
    }),
    kind("ulps below the largest", |rng, _, _| {
        f64::from_bits(f64::MAX.to_bits() - rng.u64(..3))
    }),
    kind("subnormal", |rng, _, _| ulps_above(0.0, rng.u64(..6))),
    kind("zeros and tiny values", |rng, _, _| {
        one_of(rng, &[0.0, 0.0, -0.0, -0.0, 1e-170, 3e-300])
    }),
    kind("signed zeros", |rng, _, _| one_of(rng, &[0.0, -0.0])),
    kind("ulps across 2^160", |rng, _, _| {
        ulps_above(2f64.powi(160).next_down(), rng.u64(..2))
    }),
    kind("ulps across 2^-160", |rng, rank, _| {
        ulps_above(2f64.powi(-160).next_down(), rng.u64(..=rank as u64 / 300))
    }),
    kind("every magnitude in turn", |rng, rank, len| {
        noise(rng) * 10f64.powf(rank as f64 / len as f64 * 627.0 - 320.0)
    }),
    kind("every magnitude at once", |rng, _, _| {
        noise(rng) * 10f64.powi(rng.i32(-300..300))
    }),
    kind("gaps", |rng, rank, _| match (rank / 100 % 4, rng.u8(..5)) {
        (3, _) | (_, 0) => f64::NAN,
        _ => 1e12 + noise(rng),
    }),
    kind("gaps and infinities", |rng, _, _| match rng.u16(..400) {
        0 => f64::INFINITY,
        1 => f64::NEG_INFINITY,
        2 => 1e300,
        3..40 => f64::NAN,
        _ => 1e9 + noise(rng),
    }),
];
