//! Unpacks gzip as it streams by, so that the limits on a line hold for the unpacked text.

use std::io::{self, Read};

use flate2::read::MultiGzDecoder;

use crate::error::{Error, ErrorKind};

pub const SIGNATURE: &[u8] = b"\x1f\x8b";

/// Reads all members, as `cat a.gz b.gz` and block-wise packers write several.
pub struct Unpacked<R>(MultiGzDecoder<R>);

impl<R: Read> Unpacked<R> {
    pub fn new(packed: R) -> Self {
        Self(MultiGzDecoder::new(packed))
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            io::ErrorKind::InvalidInput | io::ErrorKind::UnexpectedEof => {
                io::Error::other(Error::from(ErrorKind::DamagedGzip))
            }
            _ => error,
        })
    }
}
