//! Unpacks gzip as it streams by, so that the limits on a line hold for the unpacked text.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;

use crate::error::{Error, ErrorKind};

pub const SIGNATURE: &[u8] = b"\x1f\x8b";

/// Reads all members, as `cat a.gz b.gz` and block-wise packers write several. `None` at the end.
pub struct Unpacked<R>(Option<GzDecoder<BufReader<R>>>);

impl<R: Read> Unpacked<R> {
    pub fn new(packed: R) -> Self {
        let packed = BufReader::with_capacity(32 << 10, packed);
        Self(Some(GzDecoder::new(packed)))
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let len = member.read(buffer).map_err(|error| match error.kind() {
                io::ErrorKind::InvalidInput | io::ErrorKind::UnexpectedEof => {
                    io::Error::other(Error::from(ErrorKind::DamagedGzip))
                }
                _ => error,
            })?;
            if len > 0 || buffer.is_empty() {
                return Ok(len);
            }
            let has_more = skip_zeros(member.get_mut())?;
            let ended = self.0.take().filter(|_| has_more);
            self.0 = ended.map(|ended| GzDecoder::new(ended.into_inner()));
        }
        Ok(0)
    }
}

/// Passes the zeros with which tapes and archivers fill a block, and returns whether more follows.
fn skip_zeros(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = input.fill_buf()?;
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!bytes.is_empty()),
            zeros => input.consume(zeros),
        }
    }
}
