//! Benchmarks of rankfold beside its peers.
