//! The augment layer of rankfold.
