//! The seq layer of rankfold.
