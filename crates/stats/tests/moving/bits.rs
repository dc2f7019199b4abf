//! What may not change even the last bit of a result.

use fastrand::Rng;
use rankfold_stats::Series;
use rankfold_stats::cpu::{self, CpuLevel};

use crate::common::data::{KINDS, Kind};
use crate::support::{STATISTICS, Shape, bits, results};

#[test]
fn a_value_outside_a_window_has_no_effect() {
    let mut rng = Rng::with_seed(1);
    for name in [
        "offset 1e9",
        "gaps",
        "near 1e-200",
        "every magnitude in turn",
    ] {
        let values = Kind::named(name).generate(&mut rng, 700);
        let narrow = Shape::uneven(&mut rng, values.len(), 9);
        let wide = Shape::uneven(&mut rng, values.len(), 220);
        for shape in [
            Shape::Rows(3),
            Shape::Rows(30),
            Shape::Rows(170),
            narrow,
            wide,
        ] {
            for statistic in STATISTICS {
                let undisturbed = bits(&results(statistic, &values, shape.windows()));
                for visitor in [0.0, 1e17, 1e-300, 1e300, f64::INFINITY, f64::NAN] {
                    let (mut values, place) = (values.clone(), rng.usize(..values.len()));
                    values[place] = visitor;
                    let disturbed = bits(&results(statistic, &values, shape.windows()));
                    for row in (0..values.len()).filter(|&row| !shape.range(row).contains(&place)) {
                        assert_eq!(
                            disturbed[row], undisturbed[row],
                            "{statistic} of {name}, {shape} to row {row}, with {visitor} at {place}"
                        );
                    }
                }
            }
        }
    }
}

/// The limit is process-wide, which does the other tests no harm: they pass at any level.
#[test]
#[cfg_attr(rankfold_avx2_only, ignore = "this build has one level")]
fn every_cpu_level_gives_the_same_bits() {
    let best = cpu::level();
    for kind in KINDS {
        let values = kind.generate(&mut Rng::with_seed(2), 900);
        let series: Series = values.iter().copied().collect();
        let by_time = (9, Shape::uneven(&mut Rng::with_seed(3), values.len(), 9));
        let by_rows = [3, 20, 150].map(|window| (window, Shape::Rows(window)));
        for (window, shape) in by_rows.into_iter().chain([by_time]) {
            let at = |level: CpuLevel| {
                cpu::set_limit(level);
                assert_eq!(cpu::level(), level.min(best));
                let moving = STATISTICS.map(|name| bits(&results(name, &values, shape.windows())));
                (moving, series.rolling(window).collect::<Vec<_>>())
            };
            let baseline = at(CpuLevel::Baseline);
            for level in [CpuLevel::Avx2, CpuLevel::Avx512] {
                assert!(at(level) == baseline, "{}, {shape} at {level}", kind.name);
            }
        }
    }
}
