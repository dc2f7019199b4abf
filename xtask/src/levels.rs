//! Building for one CPU level, which takes about half as long as for all three.

/// The compiler's flags for that, where AVX2 is the level that this CPU would use. The tests that
/// compare levels are then left out.
pub fn one_level() -> &'static str {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && !is_x86_feature_detected!("avx512f") {
        return "--cfg rankfold_avx2_only";
    }
    ""
}
