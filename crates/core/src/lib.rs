//! The core layer of rankfold.
